import { attributesOfProduct, type Product } from '@planogram/catalog';
import type { Resource } from '@planogram/configuration';
import type { StoreWrite } from '@planogram/database';

/** Makes attributes of the options, named tags and metafields that appear for the first time. */
export async function discoverAttributes(write: StoreWrite, products: readonly Product[]): Promise<void> {
  const discovered = new Map<string, Resource<'attributes'>>();
  for (const [code, found] of products.flatMap((product) => [...attributesOfProduct(product)])) {
    const body = write.configuration.body('attributes', code);
    if (body?.found || discovered.has(code)) continue;
    discovered.set(code, {
      kind: 'attributes',
      id: code,
      body: { ...body, found },
      revision: write.revision,
      indexedSince: 0,
    });
  }
  await write.saveResources([...discovered.values()]);
}
