import { expect } from 'vitest';
import { Api } from '../support/api.js';
import { counted, product } from '../support/products.js';
import { queryPostgres } from '../support/shop.js';
import type { Demo } from './demo.js';
import { GUIDE_EXAMPLES } from './guide-examples.js';
import { HEADLESS_EXAMPLES } from './headless-examples.js';
import { codeOf, stated } from './pages.js';

/** Blocks that cannot be run, and why. */
export const NOT_RUN: Record<string, string> = {
  'README.md#planogram': 'It installs packages; .ci/run does the same',
  'docs/guides/algolia.md#from-algolia': 'It is a page; test/algolia opens it in a browser',
  'docs/concepts/architecture.md#architecture': 'It is a diagram',
  'docs/benchmark.md#benchmark': 'The benchmark takes too long',
  'docs/guides/headless.md#a-working-page': 'It needs a browser; test/storefront opens it in Chromium',
  'docs/guides/layers.md#a-working-page': 'It needs a browser; layers-page.spec.ts runs it',
  'docs/reference/running.md#docker': 'It needs Docker',
  'docs/guides/shopify.md#scopes': 'It is a list to paste into Shopify',
  'docs/guides/shopify.md#the-check': 'It needs a shop; test/shopify runs it on the stand-in',
  'docs/concepts/similar-products.md#settings': 'It installs a package and downloads a model',
  'docs/guides/theme.md#2-deploy-the-kit 2': "It needs Shopify's CLI and a shop",
  ...Object.fromEntries(
    ['the-cart', 'styling', '1-make-a-token', '2-deploy-the-kit', '3-turn-on-the-pixel', '5-see-it-work'].map(
      (heading) => [
        `docs/guides/theme.md#${heading}`,
        'It needs a shop; test/theme/browser.spec.ts runs it on the stand-in',
      ],
    ),
  ),
};

const idsOf = ({ results }: any): number[] => results.map(({ id }: any) => id);
const everything = (filter_group: unknown) => ({ filter_group, pagination: { limit: 250 } });

/** Saves a resource, which must raise no warning. */
async function save(demo: Demo, path: string, code: string): Promise<any> {
  const saved = await demo.put(path, JSON.parse(code));
  expect(saved.warnings ?? []).toEqual([]);
  await demo.flush();
  return saved;
}

/** Undoes an example that would change the pages of later ones. */
async function remove(demo: Demo, path: string): Promise<void> {
  await demo.admin('DELETE', path);
  await demo.flush();
}

/** Field names and types without the values. The keys of counts are values too. */
function shapeOf(value: any): unknown {
  if (Array.isArray(value)) return 'list';
  if (typeof value !== 'object') return typeof value;
  const fields = Object.entries(value).map(([name, inner]) => [/^\d/.test(name) ? 0 : name, shapeOf(inner)]);
  return Object.fromEntries(fields);
}

/**
 * How to run each block, and what its page says of the outcome. A shell block that is not here only has to succeed.
 * They run in the order of the pages, on one store.
 */
export const EXAMPLES: Record<string, (code: string, demo: Demo) => Promise<unknown>> = {
  ...GUIDE_EXAMPLES,
  ...HEADLESS_EXAMPLES,
  'docs/guides/evaluate.md#scoring-your-own-sessions': async (code, demo) => {
    const views = [
      [1, 1],
      [2, 1],
      [3, 9],
    ].flatMap(([session, day]) => [
      `${session},tea,2026-01-0${day} 10:00`,
      `${session},cup,2026-01-0${day} 10:01`,
    ]);
    demo.writeFile('views.csv', ['session,product,time', ...views].join('\n'));
    expect((await demo.shell(code)).join()).toContain('Hit rate at 10: 1.0000');
  },
  'docs/guides/languages.md#languages': async (code, demo) => {
    const [page] = await demo.shell(code);
    const { values } = page.filters.find(({ label }: any) => label === 'Farbe');
    expect(values).toContainEqual(
      expect.objectContaining({ value: 'Black', label: 'Schwarz', selected: true }),
    );
  },
  'docs/guides/languages.md#storing-translations': async (code, demo) => {
    expect((await demo.save([product(77, { status: 'draft', ...JSON.parse(code) })])).warnings).toEqual([]);
    expect(await demo.admin('GET', '/products/77')).toMatchObject(JSON.parse(code));
    await remove(demo, '/products/77');
  },
  'docs/guides/languages.md#from-a-file': async (code, demo) => {
    const header = 'Type,Identification,Field,Locale,Default content,Translated content';
    demo.writeFile('translations.csv', `${header}\nPRODUCT,'1001,title,sv,,Jacka\n`);
    await demo.shell(code);
    expect((await demo.admin('GET', '/products/1001')).translations.sv).toEqual({ title: 'Jacka' });
  },
  'docs/reference/files.md#encodings': async (code, demo) => {
    const title = Buffer.from([0xd7, 0xe0, 0xe9]);
    demo.writeFile('tovary.csv', Buffer.concat([Buffer.from('Handle,Price,Title\nchai,5,'), title]));
    await demo.shell(code);
    await demo.flush();
    expect((await demo.browse('all', { filter_group: 'handle = "chai"' })).results).toMatchObject([
      { title: 'Чай' },
    ]);
  },
  'docs/concepts/merchandising.md#one-rule-for-several-collections': async (code, demo) => {
    await save(demo, '/rules/sold-out-last', code);
    expect((await demo.browse('all'))._meta.appliedRules).toEqual(['sold-out-last']);
    await demo.admin('DELETE', '/rules/sold-out-last');
  },
  'docs/concepts/merchandising.md#show-a-rule-before-it-is-live': async (code, demo) => {
    const { id } = await demo.admin('POST', '/previews', JSON.parse(code));
    expect((await demo.browse('jackets', { preview_id: id }))._meta.warnings).toEqual([]);
  },
  'docs/reference/product-files.md#changing-only-some-fields': async (code, demo) => {
    await demo.admin(
      'POST',
      '/imports/products',
      Buffer.from('Handle,Title,SKU,Price\ntrail-shoe,Trail Shoe,TS-R-9,80.00'),
    );
    expect(await demo.admin('POST', '/imports/products', Buffer.from(code))).toMatchObject({
      changed: 1,
      problems: [],
    });
    await demo.flush();
    expect((await demo.browse('all', { filter_group: 'handle = "trail-shoe"' })).results).toMatchObject([
      { title: 'Trail Shoe', price_range: { from: 75 } },
    ]);
  },
  'README.md#planogram 2': async (code, demo) => {
    const [products] = stated('README.md', /generated shop of ([\d,]+) products/);
    expect((await demo.admin('GET', '/products')).totalResults).toBe(products);
    const [first] = stated('README.md', /Product (\d+) now comes first/);
    expect((await demo.ids('footwear'))[0]).not.toBe(first);
    const [, page] = await demo.shell(code);
    expect(idsOf(page)[0]).toBe(first);
    expect(page.filters.map(({ label }: any) => label)).toContain('Size');
  },

  'docs/reference/access.md#keys': async (code, demo) => {
    const holder = new Api(demo.url, (await save(demo, '/api-keys/example', code)).key);
    const write = (collection: string) =>
      holder.tryAdmin('PUT', '/rules/keyed', { collection, status: 'draft' });
    expect([(await write('sale')).status, (await write('camping')).status]).toEqual([403, 200]);
  },

  'docs/concepts/b2b.md#b2b-and-markets': async (code, demo) => {
    const [page] = await demo.shell(code);
    expect(page.totalResults).toBeGreaterThan(0);
    expect(page.totalResults).toBeLessThan((await demo.browse('all')).totalResults);
    for (const id of stated(
      'docs/concepts/b2b.md',
      /reseller at location `(\d+)`, a contract buyer at `(\d+)`/,
    ))
      expect(await demo.ids('all', { identity: { companyLocationId: id } })).not.toEqual([]);
  },

  'docs/concepts/b2b.md#resources': async (code, demo) => {
    const variants = [21, 22].map((id) => ({ id, option1: `Size ${id}`, price: '25.00' }));
    await demo.save([product(1), { ...product(2), options: [{ name: 'Size' }], variants }]);
    await save(demo, '/catalogs/example', code);
    await save(demo, '/company-locations/1', '{"catalogs": ["example"]}');
    const { results } = await demo.browse('all', { identity: { companyLocationId: '1' } });
    expect(results).toMatchObject([
      { variants: [{ price: '9.00' }] },
      { variants: [{ id: 21, price: '18.00', quantity_rule: { minimum: 6 } }] },
    ]);
  },

  'docs/concepts/b2b.md#signed-identities': async (code, demo) => {
    const storefront = new Api(demo.url, '');
    const { token, signingSecret } = await demo.put('/storefront-tokens/example', {});
    storefront.token = token;
    const process = { env: { PLANOGRAM_SIGNING_SECRET: signingSecret } };
    const identity = await demo.script(code, { process }, "return signIdentity('987654321')");
    expect(await storefront.ids('all', { identity })).not.toEqual([]);
    expect((await storefront.tryBrowse('all', { identity: { ...identity, signature: null } })).status).toBe(
      403,
    );
  },

  'docs/reference/files.md#uploading-prices': async (code, demo) => {
    await demo.save([
      { ...product(3), variants: [{ id: 31, sku: 'MUG-RED', price: '12.00' }] },
      { ...product(4), variants: [{ id: 44012345678901, price: '299.00' }] },
    ]);
    demo.writeFile('prices.csv', codeOf('docs/reference/files.md#uploading-prices 2'));
    expect(await demo.shell(code)).toMatchObject([{ prices: 2, problems: [] }]);
  },

  'docs/reference/files.md#uploading-prices 2': async (code, demo) => {
    const replaced = await demo.admin('POST', '/catalogs/example/prices?mode=replace', Buffer.from(code));
    expect(Object.keys(replaced).sort()).toEqual([
      'prices',
      'problemCount',
      'problems',
      'removalCount',
      'removals',
      'warnings',
    ]);
    expect((await demo.admin('GET', '/catalogs/example')).priceList.prices).toMatchObject([
      { variantId: 31, price: '8.50', compareAtPrice: '12.00' },
      { variantId: 44012345678901, price: '249.00' },
    ]);
  },

  'docs/guides/backup.md#backup-and-restore': async (code, demo) => {
    await demo.shell(code);
    const counts = (url: string) =>
      queryPostgres(url, 'SELECT count(*) FROM products UNION ALL SELECT count(*) FROM events');
    expect(await counts(demo.restoredUrl)).toEqual(await counts(demo.environment.databaseUrl!));
  },

  'docs/concepts/blocks.md#recommendation-blocks': async (code, demo) => {
    const { safeguards } = await save(demo, '/blocks/example', code);
    const { body } = await demo.tryStorefront('/blocks/example/products', { anchor_id: 1001 });
    expect(body.totalResults).toBeGreaterThanOrEqual(safeguards.minProducts);
  },

  'docs/concepts/blocks.md#recommendation-blocks 2': async (code, demo) => {
    expect(idsOf((await demo.shell(code))[0])).not.toEqual([]);
  },

  'docs/reference/catalog.md#products': async (code, demo) => {
    const { id } = JSON.parse(code);
    await demo.save([JSON.parse(code)]);
    await demo.flush();
    expect(await demo.ids('all', { filter_group: `id = ${id} and available` })).toEqual([id]);
  },

  'docs/reference/catalog.md#swatches': async (code, demo) => {
    const { options } = JSON.parse(`{${code}}`);
    await demo.save([{ ...product(77, { variants: [['Dusk', null, 10]] }), options }]);
    await demo.flush();
    const { results } = await demo.browse('all', { filter_group: 'id = 77' });
    expect(results[0].options_v2).toMatchObject(options);
    await remove(demo, '/products/77');
  },

  'docs/reference/catalog.md#how-text-compares-and-sorts': async (code, demo) => {
    const earlier = await demo.admin('GET', '/settings');
    expect(await demo.put('/settings', JSON.parse(code))).toMatchObject(JSON.parse(code));
    await save(demo, '/settings', JSON.stringify(earlier));
  },

  'docs/reference/collection-page.md#filters-tiles-banners-and-blends': async (code, demo) => {
    const [{ results, filters, banners }] = await demo.shell(code);
    expect([results[0].__typename, filters.length > 0, banners.length > 0]).toEqual(['Variant', true, true]);
    for (const { first_or_matched_variant: variant } of results) {
      expect(variant.title).toMatch(/ [SM]$/);
      expect(Number(variant.price)).toBeLessThanOrEqual(80);
    }
  },

  'docs/reference/collection-page.md#filters': async (code, demo) => {
    const { filters } = await demo.browse('clothing', { includeFilters: true });
    for (const shown of JSON.parse(code)) {
      const served = filters.find((filter: any) => filter.code === shown.code);
      expect([served.label, served.type, shapeOf(served)]).toEqual([shown.label, shown.type, shapeOf(shown)]);
      expect(Object.keys(served.values?.[0] ?? {}).sort()).toEqual(
        Object.keys(shown.values?.[0] ?? {}).sort(),
      );
    }
  },

  'docs/reference/collection-page.md#filter-sets': async (code, demo) => {
    await save(demo, '/filter-sets/example', code);
    const [sizes, genders, price] = (await demo.browse('footwear', { includeFilters: true })).filters;
    expect([sizes.label, sizes.values[0].value, genders.values[0].value, price.type]).toEqual([
      'Shoe size',
      '7',
      'women',
      'range',
    ]);
    await remove(demo, '/filter-sets/example');
  },

  'docs/reference/collection-page.md#value-groups': async (code, demo) => {
    const greenTeals = () =>
      demo.ids('all', everything('options.color = "Teal" and variants.color_family = "Green"'));
    expect(await greenTeals()).toEqual([]);
    await save(demo, '/attributes/variants.color_family', code);
    expect(await greenTeals()).not.toEqual([]);
  },

  'docs/reference/collection-page.md#tiles': async (code, demo) => {
    await save(demo, '/breakouts/example', code);
    const { results } = await demo.browse('footwear', { pagination: { limit: 250 } });
    const kinds = results.map((each: any) => `${each.__typename} ${each.product_type === 'Sandals'}`);
    expect(new Set(kinds)).toEqual(new Set(['Variant false', 'Product true']));
    await remove(demo, '/breakouts/example');
  },

  'docs/reference/collection-page.md#banners': async (code, demo) => {
    await save(demo, '/rules/banners', code);
    // It must outrank the README's rule for the same collection, which it does by its id.
    const bannersOn = async (page: number) =>
      (await demo.browse('footwear', { pagination: { page } })).banners;
    expect([await bannersOn(1), await bannersOn(2)]).toMatchObject([[{ id: 'hero' }], [{ id: 'care' }]]);
    await remove(demo, '/rules/banners');
  },

  'docs/reference/collection-page.md#blends': async (code, demo) => {
    await save(demo, '/sort-orders/our-picks', code);
    const { results, explain } = await demo.admin('POST', '/explain', {
      browse: 'footwear',
      request: { sort_order_code: 'our-picks' },
    });
    expect(explain.products[0].blend).toHaveLength(3);
    expect(results.filter(({ vendor }: any, at: number) => vendor === results[at - 1]?.vendor)).toEqual([]);
    await remove(demo, '/sort-orders/our-picks');
  },

  'docs/reference/conditions.md#conditions': async (code, demo) => {
    expect(await demo.ids('all', everything(code))).not.toEqual([]);
  },

  'docs/reference/conditions.md#conditions 2': async (code, demo) => {
    const asText = await demo.ids('all', everything(codeOf('docs/reference/conditions.md#conditions')));
    expect(await demo.ids('all', everything(JSON.parse(code)))).toEqual(asText);
  },

  'docs/reference/conditions.md#the-same-variant': async (code, demo) => {
    await demo.shelve('red', [
      product(5, { variants: [['Red', 'S', 49]] }),
      product(6, {
        variants: [
          ['Red', 'S', 50],
          ['Red', 'M', 49, { available: false }],
          ['Blue', 'S', 49],
        ],
      }),
    ]);
    expect(await demo.ids('red', everything(code))).toEqual([5]);
  },

  'docs/reference/files.md#files': async (code, demo) => {
    expect(await demo.shell(code)).toMatchObject([
      expect.stringContaining('Imported 1 product'),
      expect.stringContaining('Imported 1 order with 1 item'),
      { products: 1, problems: [] },
    ]);
  },

  'docs/reference/files.md#the-configuration-as-a-file': async (code, demo) => {
    expect((await demo.shell(code)).at(-1)).toContain('already matches');
  },

  'docs/reference/files.md#the-configuration-as-a-file 2': async (code, demo) => {
    demo.writeFile('example.json', code);
    const [changes] = await demo.shell('planogram config apply example.json --dry-run');
    expect(changes).toContain('+ rules/spring');
    expect(changes).toContain('- rules/jackets');
    expect(changes).not.toContain('blocks/');
  },

  'docs/reference/formulas.md#calculated-attributes': async (code, demo) => {
    const [discount, price, compare_at_price] = stated(
      'docs/reference/formulas.md',
      /gives (\d+) for (\d+) against (\d+)/,
    );
    await demo.shell(code);
    await demo.shelve('reduced', [
      { ...product(8), variants: [{ id: 81, price, compare_at_price }] },
      product(9),
    ]);
    const { results } = await demo.browse('reduced');
    expect(results.map(({ calculated }: any) => calculated.discount)).toEqual([discount, undefined]);
  },

  'docs/reference/formulas.md#the-raw-product': async (code, demo) => {
    const [logic, warning] = code.split('\n');
    expect((await demo.admin('POST', '/logic/explain', { logic })).warnings).toEqual([warning]);
  },

  'docs/reference/formulas.md#deriving': async (code, demo) => {
    await demo.save([product(10, { tags: ['new', 'Goose DOWN'] })]);
    const { result } = await demo.admin('POST', '/logic/evaluate', { ...JSON.parse(code), productId: 10 });
    expect(result).toBe('Winter');
  },

  'docs/guides/layers.md#point-the-client-here 2': async (code, demo) => {
    const page = await demo.script(
      code.replace('https://search.example.com', demo.url),
      { token: demo.token },
      "return sdk.collection({ collectionHandle: 'footwear' }).get()",
    );
    expect(page.data.totalResults).toBe((await demo.browse('footwear')).totalResults);
  },

  'docs/guides/layers.md#send-links-again-with-each-page': async (code, demo) => {
    const client = codeOf('docs/guides/layers.md#point-the-client-here 2').replace(
      'https://search.example.com',
      demo.url,
    );
    const cards = await demo.script(
      `${client}\n${code}`,
      { token: demo.token },
      'return [...first.data.products, ...second.data.products]',
    );
    const { results } = await demo.browse('footwear', { dynamicLinking: { products: [1005] } });
    expect(cards.map(({ numericId }: any) => numericId)).toEqual(
      results.map((each: any) => each.product_id ?? each.id),
    );
    expect([cards.length, cards[0].numericId]).toEqual([24, 1005]);
  },

  'docs/concepts/merchandising.md#sort-orders': async (code, demo) => {
    await save(demo, '/sort-orders/example', code);
    const { results } = await demo.browse('footwear', { sort_order_code: 'example' });
    const ratings = results.map(({ metafields }: any) => metafields.custom.rating);
    expect(ratings).toEqual(ratings.toSorted((one: number, other: number) => other - one));
  },

  'docs/concepts/merchandising.md#rules': async (code, demo) => {
    const { pins, startsAt, collection } = await save(demo, '/rules/example', code);
    const { explain, ...page } = await demo.admin('POST', '/explain', {
      browse: collection,
      at: startsAt,
      request: { context: { geo: { country: 'NO' } } },
    });
    expect(explain.dropped).toEqual([]);
    const ids = idsOf(page);
    expect([ids[0], ids[pins[1].position - 1]]).toEqual(pins.map(({ productId }: any) => productId));
  },

  'docs/concepts/merchandising.md#explain': async (code, demo) => {
    const { explain } = await demo.admin('POST', '/explain', JSON.parse(code));
    expect(explain.rules).toContainEqual(expect.objectContaining({ id: 'jackets', verdict: 'applied' }));
  },

  'docs/concepts/search.md#search': async (code, demo) => {
    const [page, suggested] = await demo.shell(code);
    expect(page.results[0].title).toMatch(/rain jacket/i);
    expect(suggested.matchedQueries[0].query_text).toMatch(/^slee/i);
  },

  'docs/concepts/search.md#rules': async (code, demo) => {
    const { pins } = await save(demo, '/rules/example-search', code);
    expect((await demo.search('boots for wet weather')).ids[0]).toBe(pins[0].productId);
  },

  'docs/guides/evaluate.md#scoring-your-own-searches': async (code, demo) => {
    expect(await demo.shell(code)).toEqual([expect.stringContaining('nDCG@10: 1.0')]);
  },

  'docs/concepts/signals.md#events': async (code, demo) => {
    const sent: Promise<Response>[] = [];
    const navigator = {
      sendBeacon: (url: string, body: string) => sent.push(fetch(url, { method: 'POST', body })),
    };
    const scope = { navigator, url: demo.url, token: demo.token };
    await demo.script(code, scope, '');
    expect((await Promise.all(sent)).map(({ status }) => status)).toEqual([201]);
    const stored = "SELECT type FROM events WHERE session_id = 'visit-1'";
    expect(await queryPostgres(demo.environment.databaseUrl!, stored)).toEqual([{ type: 'product_view' }]);
  },

  'docs/concepts/signals.md#orders': async (code, demo) => {
    expect(await demo.admin('POST', '/orders', { orders: [JSON.parse(code)] })).toMatchObject({ orders: 1 });
  },

  'docs/guides/evaluate.md#scoring-your-own-baskets': async (code, demo) => {
    expect(await demo.shell(code)).toEqual([expect.stringContaining('Recall@10: 1.0')]);
  },

  'docs/reference/storefront-api.md#response': async (code, demo) => {
    const shown = await demo.script(`const shown = ${code};`, {}, 'return shown');
    const page = await demo.browse('footwear', {
      ...counted('options.size', 'price'),
      includeFacetRanges: true,
      includeFilters: true,
    });
    expect(shapeOf(page)).toMatchObject(shapeOf(shown) as object);
  },

  'docs/reference/storefront-api.md#graphql': async (code, demo) => {
    const { body } = await demo.graphql(code);
    expect(body.errors).toBeUndefined();
    expect(body.data.browse.facets[0].values).not.toEqual([]);
  },
};
