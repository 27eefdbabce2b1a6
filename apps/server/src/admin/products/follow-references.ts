import type { Kind, Resource } from '@planogram/configuration';
import type { StoreWrite } from '@planogram/database';
import { RESOURCE_TYPES } from '../resource-types.js';
import { presentForAudit } from '../resources/present.js';
import type { AdminKind } from '../resources/resource-type.js';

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

/** Puts real ids in place of derived ones in the kinds that list products, so that pins and prices survive a sync. */
export async function followReferences(
  write: StoreWrite,
  realIds: ReadonlyMap<number, number>,
): Promise<void> {
  if (realIds.size === 0) return;
  const changes = write.configuration.resources.flatMap((resource) => {
    if (!NAMING_PRODUCTS.includes(resource.kind)) return [];
    const written = JSON.stringify(resource.body);
    const followed = written.replace(DERIVED_ID, (digits) => String(realIds.get(Number(digits)) ?? digits));
    if (followed === written) return [];
    return [{ ...resource, body: JSON.parse(followed) as Resource['body'], revision: write.revision }];
  });
  const { configuration } = write;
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
