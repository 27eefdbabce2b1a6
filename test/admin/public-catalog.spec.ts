import { expect, it } from 'vitest';
import { counted, page, where } from '../support/products.js';
import { publicFile } from '../support/public-data.js';
import { onEachEngine, useShop } from '../support/shop.js';

onEachEngine("Shopify's sample fashion catalog", (engine) => {
  const shop = useShop(engine);

  it('imports once, and matches options on the same variant', async (context) => {
    const file = publicFile('products/fashion.csv', context);
    const counts = { products: 997, variants: 3684, problems: [] };
    expect(await shop.admin('POST', '/imports/products', file)).toMatchObject({ ...counts, changed: 997 });
    expect(await shop.admin('POST', '/imports/products', file)).toMatchObject({ ...counts, changed: 0 });
    await shop.flush();

    const filter = 'options.color = "black" and options.size = "medium" and variants.available';
    const rest = await shop.browse('all', { ...where(filter), ...page(2, 30), ...counted('options.size') });
    expect(rest.totalResults).toBe(77);
    expect(rest.facets['options.size'].Medium).toBe(77);
    const { body } = await shop.graphql(
      'query ($filter: JSON) { browse(collection: "all", input: { filterGroup: $filter, pagination: { page: 2, limit: 30 } }) { totalResults results { id title } } }',
      { filter },
    );
    expect(body.data.browse).toEqual({
      totalResults: 77,
      results: rest.results.map(({ id, title }: any) => ({ id: String(id), title })),
    });
  });
});
