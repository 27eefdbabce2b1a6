import type { Resource } from '@planogram/configuration';
import type { StoreWrite } from '@planogram/database';

// Every derived id has 16 digits and is as good as random, so it can be found wherever it stands, even in a condition's text.
const DERIVED_ID = /(?<!\d)\d{16}(?!\d)/g;

/** Rewrites every resource that names a derived id to name the real one. */
export async function followReferences(
  write: StoreWrite,
  realIds: ReadonlyMap<number, number>,
): Promise<void> {
  if (realIds.size === 0) return;
  const changes = write.configuration.resources.flatMap((resource) => {
    const written = JSON.stringify(resource.body);
    const followed = written.replace(DERIVED_ID, (digits) => String(realIds.get(Number(digits)) ?? digits));
    if (followed === written || resource.kind === 'storefront-tokens') return [];
    return [{ ...resource, body: JSON.parse(followed) as Resource['body'], revision: write.revision }];
  });
  await write.saveResources(changes);
}
