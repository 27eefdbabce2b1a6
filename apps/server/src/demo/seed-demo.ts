import type { StoreWriter } from '@planogram/database';
import { generateShop } from '@planogram/demo';
import { saveProducts } from '../admin/products/save-products.js';
import { RESOURCE_TYPES } from '../admin/resource-types.js';
import { saveResource } from '../admin/resources/save-resource.js';

export const DEMO_TOKEN = 'demo';

const SEED = 1;

/** Fills an empty store in one transaction, by the functions that the admin API writes with. */
export async function seedDemo(writer: StoreWriter): Promise<void> {
  await writer.write(async (write) => {
    const isSetUp = write.configuration.resources.some(
      ({ kind }) => kind !== 'settings' && kind !== 'storefront-tokens',
    );
    if (isSetUp || (await write.products.count()) > 0) return;
    const { products, resources } = generateShop({ seed: SEED, now: write.now });
    await saveProducts(write, products);
    for (const { kind, id, body } of [
      ...resources,
      { kind: 'storefront-tokens', id: DEMO_TOKEN, body: {} } as const,
    ]) {
      await saveResource(write, RESOURCE_TYPES[kind], id, body);
    }
  });
}
