import type { Queries } from './database.js';

interface Stamp {
  readonly at: string;
  readonly actor: string;
}

/** A resource as the admin API gave it after one write. */
export interface Version extends Stamp {
  readonly revision: number;
  readonly resource: object;
  /** If that is what next happened to it. */
  readonly deleted?: Stamp;
}

/** A deleted resource that can still be restored. */
export interface Deletion extends Stamp {
  readonly kind: string;
  readonly id: string;
  /** Its last version. */
  readonly resource: object;
}

/** Of each resource, this many outlast the audit log's retention period. */
const KEPT_VERSIONS = 100;

interface Row {
  readonly at: Date;
  readonly actor: string;
  readonly resource: { readonly revision: number };
}

/** The history of resources, which is the audit log read by resource. */
export class Versions {
  constructor(private readonly queries: Queries) {}

  /** The latest first. */
  async page(kind: string, id: string, offset: number, limit: number): Promise<Version[]> {
    const rows = await this.queries.$queryRaw<(Row & { deletedAt: Date | null; deletedBy: string })[]>`
      SELECT at, actor, after AS resource, "deletedAt", "deletedBy" FROM (
        SELECT id, at, actor, after, lead(actor) OVER entries AS "deletedBy",
               CASE WHEN lead(action) OVER entries = 'delete' THEN lead(at) OVER entries END AS "deletedAt"
        FROM audit_log WHERE kind = ${kind} AND resource_id = ${id} WINDOW entries AS (ORDER BY id)) AS entries
      WHERE after->'revision' IS NOT NULL ORDER BY id DESC OFFSET ${offset} LIMIT ${limit}`;
    return rows.map(({ at, actor, resource, deletedAt, deletedBy }) => ({
      revision: resource.revision,
      at: at.toISOString(),
      actor,
      resource,
      ...(deletedAt && { deleted: { at: deletedAt.toISOString(), actor: deletedBy } }),
    }));
  }

  async count(kind: string, id: string): Promise<number> {
    const [{ count }] = await this.queries.$queryRaw<[{ count: number }]>`
      SELECT count(*)::int FROM audit_log WHERE kind = ${kind} AND resource_id = ${id} AND after->'revision' IS NOT NULL`;
    return count;
  }

  /** What the oldest entry replaced: a built-in default, or a version whose own entry is gone. */
  async earliest(kind: string, id: string): Promise<object | undefined> {
    const [row] = await this.queries.$queryRaw<{ resource: object | null }[]>`
      SELECT CASE WHEN before->'revision' IS NOT NULL THEN before END AS resource FROM audit_log
      WHERE kind = ${kind} AND resource_id = ${id} ORDER BY id LIMIT 1`;
    return row?.resource ?? undefined;
  }

  async find(kind: string, id: string, revision: number): Promise<object | undefined> {
    const [row] = await this.queries.$queryRaw<{ resource: object }[]>`
      SELECT resource FROM audit_log, LATERAL (VALUES (before), (after)) AS sides (resource)
      WHERE kind = ${kind} AND resource_id = ${id} AND resource->>'revision' = ${String(revision)}
      ORDER BY id DESC LIMIT 1`;
    return row?.resource;
  }

  /** The resources whose last entry is their deletion, the latest first. */
  async deletions(kinds: readonly string[], offset: number, limit: number): Promise<Deletion[]> {
    const rows = await this.queries.$queryRaw<(Row & { kind: string; id: string })[]>`
      SELECT kind, resource_id AS id, at, actor, before AS resource FROM audit_log
      WHERE action = 'delete'
        AND audit_log.id IN (SELECT max(id) FROM audit_log WHERE kind = ANY(${kinds}::text[]) GROUP BY kind, resource_id)
      ORDER BY audit_log.id DESC OFFSET ${offset} LIMIT ${limit}`;
    return rows.map((row) => ({ ...row, at: row.at.toISOString() }));
  }

  /** Deletes the audit log's entries from before a time, but for the latest versions of each resource of some kinds. */
  async forgetBefore(time: number, keptKinds: readonly string[]): Promise<void> {
    await this.queries.$executeRaw`
      WITH ranked AS (
        SELECT id, count(*) FILTER (WHERE action <> 'delete') OVER (PARTITION BY kind, resource_id ORDER BY id DESC) AS place
        FROM audit_log WHERE kind = ANY(${keptKinds}::text[]))
      DELETE FROM audit_log WHERE at < ${new Date(time).toISOString()}::text::timestamptz
        AND NOT EXISTS (SELECT FROM ranked WHERE ranked.id = audit_log.id AND place <= ${KEPT_VERSIONS})`;
  }
}
