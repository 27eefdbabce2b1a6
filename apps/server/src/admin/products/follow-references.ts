import type { Kind, Resource } from '@planogram/configuration';
import type { StoreWrite } from '@planogram/database';
import { Faults } from '@planogram/problems';
import { RESOURCE_TYPES } from '../resource-types.js';
import { presentForAudit } from '../resources/present.js';
import type { AdminKind } from '../resources/resource-type.js';
import { readBody, replaceBody } from '../resources/save-resource.js';

type RealIds = ReadonlyMap<number, number>;

// Every derived id has 16 digits and is as good as random, so it can be found wherever it stands, even in a condition's text.
const DERIVED_ID = /(?<!\d)\d{16}(?!\d)/g;

const NAMING_PRODUCTS: readonly Kind[] = [
  'collections',
  'rules',
  'breakouts',
  'blocks',
  'markets',
  'catalogs',
];
const COMPUTING_VALUES = ['attributes', 'sort-orders'] as const;

/** Puts real ids in place of derived ones, so that pins, prices, formulas and blends survive a sync. */
export async function followReferences(write: StoreWrite, realIds: RealIds): Promise<void> {
  if (realIds.size === 0) return;
  await followInPlace(write, realIds);
  await followAsEdits(write, realIds);
}

/** These mean what they meant, and the product is indexed anew anyway. */
async function followInPlace(write: StoreWrite, realIds: RealIds): Promise<void> {
  const { configuration, revision } = write;
  const changes = configuration.resources.flatMap((resource) => {
    const body = NAMING_PRODUCTS.includes(resource.kind) && withRealIds(resource.body, realIds);
    return body ? { ...resource, body: body as Resource['body'], revision } : [];
  });
  await write.saveResources(changes);
  await write.audit(
    changes.map(({ kind, id }) => ({
      action: 'update',
      kind,
      resourceId: id,
      before: presentForAudit(RESOURCE_TYPES[kind as AdminKind], id, configuration),
      after: presentForAudit(RESOURCE_TYPES[kind as AdminKind], id, write.configuration),
    })),
  );
}

/** The index keeps these values under their definition, so a new one must be prepared as after any edit. */
async function followAsEdits(write: StoreWrite, realIds: RealIds): Promise<void> {
  for (const kind of COMPUTING_VALUES)
    for (const [id, before] of write.configuration.all(kind)) {
      if (!withRealIds(before.body, realIds)) continue;
      const { configuration, revision, indexedRevision, now } = write;
      const [type, faults] = [RESOURCE_TYPES[kind], new Faults()];
      const written = withRealIds(presentForAudit(type, id, configuration), realIds);
      const saving = { id, before, configuration, revision, indexedRevision, now, faults };
      const body = written && readBody(type, written, saving);
      if (body && faults.count === 0) await replaceBody(write, type, id, body);
    }
}

/** Undefined if it has none of the derived ids. */
function withRealIds(value: object | null, realIds: RealIds): object | undefined {
  const written = JSON.stringify(value);
  const followed = written.replace(DERIVED_ID, (digits) => String(realIds.get(Number(digits)) ?? digits));
  return followed === written ? undefined : (JSON.parse(followed) as object);
}
