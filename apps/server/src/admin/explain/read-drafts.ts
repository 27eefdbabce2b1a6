import { inspect, type Resource } from '@planogram/configuration';
import type { Snapshot } from '@planogram/database';
import { isObject, quote, type Faults } from '@planogram/problems';
import { RESOURCE_TYPES } from '../resource-types.js';
import { readBody } from '../resources/save-resource.js';

const DRAFT_KINDS = ['rules', 'blocks', 'sort-orders', 'collections', 'filter-sets'] as const;
type DraftKind = (typeof DRAFT_KINDS)[number];

export interface WrittenDraft {
  readonly kind: DraftKind;
  readonly id: string;
  readonly written: unknown;
  readonly faults: Faults;
}

/** Flattens a request's drafts, which come by kind and id, each with the path that its faults are reported at. */
export function listDrafts(byKind: Partial<Record<DraftKind, object>>, faults: Faults): WrittenDraft[] {
  return DRAFT_KINDS.flatMap((kind) =>
    Object.entries(byKind[kind] ?? {}).flatMap(([id, written]: [string, unknown]) => {
      const at = faults.at(kind, id);
      return isObject(written)
        ? { kind, id, written, faults: at }
        : (at.add(`must be an object, not ${quote(written)}`) ?? []);
    }),
  );
}

/** Unsaved resources as they would be stored, with rules and blocks taken as active. They may name each other. */
export function readDrafts(
  drafts: readonly WrittenDraft[],
  snapshot: Snapshot,
  faults: Faults,
): Resource<DraftKind>[] {
  const { configuration, indexedRevision, revision } = snapshot;
  const resources = drafts.map(({ kind, id, written, faults: at }) => {
    const saving = {
      id,
      before: configuration.all(kind).get(id),
      configuration,
      revision,
      indexedRevision,
      faults: at,
    };
    const body = readBody(RESOURCE_TYPES[kind], written, saving);
    const active = kind === 'rules' || kind === 'blocks' ? { ...body, status: 'active' } : body;
    return { kind, id, body: active, revision: 0, indexedSince: 0 } as Resource<DraftKind>;
  });
  const drafted = configuration.with(resources);
  resources.forEach((resource, index) => inspect(resource, drafted, drafts[index]?.faults));
  faults.throwIfAny();
  return resources;
}
