import { beforeAll, expect, it } from 'vitest';
import { product } from '../support/products.js';
import { onEachEngine, useShop } from '../support/shop.js';

onEachEngine('GraphQL', (engine) => {
  const shop = useShop(engine);
  const PAGE = `query ($input: StorefrontInput) { browse(collection: "gear", input: $input) {
    results { id handle priceRange { from } firstOrMatchedVariant { id compareAtPrice } }
    totalResults page totalPages appliedRules facets { code values { value count } } facetRanges { code min max } } }`;

  beforeAll(async () => {
    const sizes = ['S', 'M', 'M', 'M', 'M'];
    await shop.shelve(
      'gear',
      sizes.map((size, index) =>
        product(2 ** 40 + index, {
          vendor: index % 2 ? 'Odd' : 'Even',
          variants: [['Red', size, 9 - index]],
        }),
      ),
    );
    await shop.put('/rules/gear', {
      collection: 'gear',
      sortOrders: ['price_asc'],
      pins: [{ productId: 2 ** 40 + 1, position: 4 }],
    });
  });

  it('gives the page that REST gives', async () => {
    const shared = {
      pagination: { page: 2, limit: 2 },
      facets: ['vendor', 'price'],
      retrieveFacetCount: true,
      includeFacetRanges: true,
    };
    const filter = { property: 'options.size', operator: 'eq', values: ['m'] };
    const rest = await shop.browse('gear', { ...shared, sort_order_code: 'price_asc', filter_group: filter });
    const { body } = await shop.graphql(PAGE, {
      input: { ...shared, sortOrderCode: 'price_asc', filterGroup: filter },
    });
    expect(rest.results.map(({ id }: any) => id - 2 ** 40)).toEqual([2, 1]);
    expect(body.data.browse).toEqual({
      results: rest.results.map(({ id, handle, price_range, first_or_matched_variant }: any) => ({
        id: String(id),
        handle,
        priceRange: { from: price_range.from },
        firstOrMatchedVariant: { id: String(first_or_matched_variant.id), compareAtPrice: null },
      })),
      totalResults: 4,
      page: 2,
      totalPages: 2,
      appliedRules: ['gear'],
      facets: [
        {
          code: 'vendor',
          values: [
            { value: 'Even', count: 2 },
            { value: 'Odd', count: 2 },
          ],
        },
      ],
      facetRanges: [{ code: 'price', min: 5, max: 8 }],
    });
  });

  it('takes a filter written in the query, in either spelling', async () => {
    const { body } = await shop.graphql(`{
      text: browse(collection: "gear", input: { filterGroup: "price < 7" }) { totalResults }
      json: browse(collection: "gear", input: { filterGroup: { property: "price", operator: lt, values: [7] } }) { totalResults } }`);
    expect(body.data).toEqual({ text: { totalResults: 2 }, json: { totalResults: 2 } });
  });

  it('names the cause of each error', async () => {
    const invalid = await shop.graphql(PAGE, { input: { filterGroup: 'vendr = "x"', pagination: null } });
    expect(invalid.body.errors[0].extensions).toMatchObject({
      code: 'invalid',
      errors: [{ message: expect.stringContaining('"vendor"') }],
    });
    const malformed = await shop.graphql('{ browse(collection: "gear") { totl } }');
    expect([malformed.status, malformed.body.errors[0].message]).toEqual([
      400,
      expect.stringContaining('"totl"'),
    ]);
    const mistyped = await shop.graphql(PAGE, { input: { pagination: { page: 'one' } } });
    expect([mistyped.status, mistyped.body.errors[0].message]).toEqual([
      400,
      expect.stringContaining('pagination.page'),
    ]);
    const missing = await shop.graphql('{ browse(collection: "nope") { page } }');
    expect(missing.body.errors[0].extensions.code).toBe('not_found');
    const anonymous = await shop.send('POST', '/graphql', { query: PAGE });
    expect([anonymous.status, anonymous.body.data]).toEqual([401, null]);
    const many = await shop.graphql(
      `{ ${Array.from({ length: 11 }, (_, index) => `a${index}: browse(collection: "gear") { page }`).join(' ')} }`,
    );
    expect(many.body.errors[0].message).toContain('at most 10 pages');
  });

  it.each([
    [{}],
    [{ query: 5 }],
    [{ query: '{' }],
    [[]],
    [null],
    [{ query: '{ __typename }', variables: 'x' }],
    [{ query: 'mutation { a }' }],
    [{ query: '{ __typename }', operationName: 'x' }],
  ])('refuses the body %j', async (body) => {
    expect((await shop.send('POST', '/graphql', body)).status).toBe(400);
  });
});
