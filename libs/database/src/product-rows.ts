import type { Metrics, Product, ProductRecord } from '@planogram/catalog';
import { chunksOf, mapPaced } from '@planogram/pacing';
import { setImmediate } from 'node:timers/promises';
import type { Queries } from './database.js';
import { Prisma } from './generated/client.js';
import { anyId, anyText, idArray, jsonRows } from './parameters.js';

/** A stored product, with the revision of its last write. */
export interface ProductRow extends ProductRecord {
  readonly revision: number;
  /** The length of its JSON. */
  readonly size: number;
}

/** How far a reader has come through the products, in the order of their writes. */
export interface WritePosition {
  readonly revision: number;
  readonly productId: number;
}

/** A row before its JSON is parsed, when it takes a fifth of the memory. */
export interface RawRow {
  readonly id: number;
  readonly handle: string;
  readonly body: string;
  readonly metrics: string | null;
  readonly revision: number;
  readonly firstSeenAt: number;
  readonly writtenAt: number;
}

// Bodies travel as text both ways: Prisma would parse and print each of them several times over.
function selectRaw(queries: Queries, rest: Prisma.Sql, body = Prisma.sql`body::text`): Promise<RawRow[]> {
  return queries.$queryRaw`
    SELECT id::float8, handle, ${body} AS body, revision::float8, (SELECT metrics FROM product_metrics WHERE product_id = products.id),
           (extract(epoch FROM first_seen_at) * 1000)::float8 AS "firstSeenAt",
           (extract(epoch FROM written_at) * 1000)::float8 AS "writtenAt"
    FROM products WHERE handle IS NOT NULL ${rest}`;
}

/** Each call parses the whole product anew, so a caller that needs it again should keep the result. */
export function parseRow({ body, metrics, revision, firstSeenAt, writtenAt }: RawRow): ProductRow {
  return {
    product: JSON.parse(body) as Product,
    firstSeenAt,
    writtenAt,
    ...(metrics !== null && parseMetrics(metrics)),
    revision,
    size: body.length,
  };
}

type Measured = Pick<ProductRecord, 'metrics' | 'buyerMetrics'>;

/** What wholesale orders change is kept under `buyers`. */
function parseMetrics(json: string): Measured {
  const { buyers, ...metrics } = JSON.parse(json) as Metrics & { readonly buyers?: Metrics };
  return { metrics, buyerMetrics: buyers && { ...metrics, ...buyers } };
}

async function select(queries: Queries, rest: Prisma.Sql): Promise<ProductRow[]> {
  // A shopper's own request reads rows too, and must not wait for itself.
  return mapPaced(await selectRaw(queries, rest), parseRow, setImmediate);
}

function namesOf(records: readonly ProductRecord[]): [ids: Prisma.Sql, handles: string[]] {
  return [idArray(records.map(({ product }) => product.id)), records.map(({ product }) => product.handle)];
}

/** The stored products. A deleted one keeps a row without handle or body, so that its deletion has a revision. */
export class ProductRows {
  constructor(private readonly queries: Queries) {}

  find(ids: readonly number[], handles: readonly string[] = []): Promise<ProductRow[]> {
    return select(this.queries, Prisma.sql`AND (id = ${anyId(ids)} OR handle = ${anyText(handles)})`);
  }

  /** Of products that take more than `mostBytes`, it gives only the id and the size. */
  async findRaw(
    ids: readonly number[],
    handles: readonly string[],
    mostBytes = 2 ** 30,
  ): Promise<{ rows: RawRow[]; large: { id: number; bytes: number }[] }> {
    const body = Prisma.sql`CASE WHEN pg_column_size(body) <= ${mostBytes} THEN body::text ELSE pg_column_size(body)::text END`;
    const rows = await selectRaw(
      this.queries,
      Prisma.sql`AND (id = ${anyId(ids)} OR handle = ${anyText(handles)})`,
      body,
    );
    const isWhole = (row: RawRow): boolean => row.body.startsWith('{');
    return {
      rows: rows.filter(isWhole),
      large: rows.filter((row) => !isWhole(row)).map((row) => ({ id: row.id, bytes: Number(row.body) })),
    };
  }

  /** Each row is parsed when it is asked for, so that it is garbage before the collector has to move it. */
  async readerOf(ids: readonly number[]): Promise<(id: number) => ProductRow | undefined> {
    const rows = await selectRaw(this.queries, Prisma.sql`AND id = ${anyId(ids)}`);
    const byId = new Map(rows.map((row) => [row.id, row]));
    return (id) => {
      const row = byId.get(id);
      return row && parseRow(row);
    };
  }

  /** Also those of deleted products, so that a sweep takes them out of the index. */
  async idsAfter(id: number, limit?: number): Promise<number[]> {
    const rows = await this.queries.product.findMany({
      select: { id: true },
      where: { id: { gt: BigInt(id) } },
      orderBy: { id: 'asc' },
      take: limit,
    });
    return rows.map((row) => Number(row.id));
  }

  /** The writes after a place in the order of revision and id, deletions included. */
  writtenAfter({ revision, productId }: WritePosition, limit: number): Promise<WritePosition[]> {
    return this.queries.$queryRaw`
      SELECT revision::float8, id::float8 AS "productId" FROM products
      WHERE revision >= ${revision} AND (revision, id) > (${revision}, ${String(productId)}::bigint)
      ORDER BY products.revision, id LIMIT ${limit}`;
  }

  /** Some products from all over the store, and mostly the same ones each time. */
  sample(limit: number): Promise<ProductRow[]> {
    const chosen = Prisma.sql`SELECT id FROM products WHERE handle IS NOT NULL ORDER BY hashint8(id), id LIMIT ${limit}`;
    return select(this.queries, Prisma.sql`AND id IN (${chosen})`);
  }

  /** Whether any product has one of these keys, at any depth. It reads every product if none has. */
  async someHasKey(keys: readonly string[]): Promise<boolean> {
    // Inside a string the quotes would be escaped, so no text is taken for a key.
    const rows = await this.queries.$queryRaw<unknown[]>`
      SELECT id::float8 FROM products WHERE body::text LIKE ANY (${keys.map((key) => `%"${key}":%`)}::text[]) LIMIT 1`;
    return rows.length > 0;
  }

  page(offset: number, limit: number): Promise<ProductRow[]> {
    return select(this.queries, Prisma.sql`ORDER BY products.id OFFSET ${offset} LIMIT ${limit}`);
  }

  titles(): Promise<{ id: number; title: string }[]> {
    return this.queries
      .$queryRaw`SELECT id::float8, body->>'title' AS title FROM products WHERE handle IS NOT NULL`;
  }

  count(upToId?: number | bigint): Promise<number> {
    const id = { lte: upToId === undefined ? undefined : BigInt(upToId) };
    return this.queries.product.count({ where: { handle: { not: null }, id } });
  }

  async save(records: readonly ProductRecord[], revision: number): Promise<void> {
    const [ids, handles] = namesOf(records);
    // Handles are let go first, so that products can swap them in one write.
    await this.queries.$executeRaw`
      UPDATE products SET handle = NULL FROM unnest(${ids}, ${handles}::text[]) AS given (id, handle)
      WHERE products.id = given.id AND products.handle <> given.handle`;
    for (const chunk of chunksOf(records)) await this.upsert(chunk, revision);
  }

  private async upsert(records: readonly ProductRecord[], revision: number): Promise<void> {
    const [ids, handles] = namesOf(records);
    await this.queries.$executeRaw`
      INSERT INTO products (id, handle, body, first_seen_at, written_at, revision)
      SELECT id, handle, body, to_timestamp(seen / 1000), to_timestamp(written / 1000), ${revision}
      FROM ROWS FROM (unnest(${ids}, ${handles}::text[], ${records.map(({ firstSeenAt }) => String(firstSeenAt))}::float8[],
                             ${records.map(({ writtenAt }) => String(writtenAt))}::float8[]),
                      ${jsonRows(records.map(({ product }) => product))}) AS given (id, handle, seen, written, body)
      ON CONFLICT (id) DO UPDATE SET handle = excluded.handle, body = excluded.body, written_at = excluded.written_at,
                                     first_seen_at = excluded.first_seen_at, revision = excluded.revision`;
  }

  async delete(ids: readonly number[], revision: number): Promise<void> {
    await this.queries.product.updateMany({
      where: { id: { in: ids.map(BigInt) } },
      data: { handle: null, body: Prisma.DbNull, revision },
    });
  }
}
