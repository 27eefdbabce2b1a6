import { beforeAll, expect, it } from 'vitest';
import { counted, product, ranged, where } from '../support/products.js';
import { onEachEngine, useShop } from '../support/shop.js';
import { addBuyer, at, granting, inMarket, variantsFor } from './buyers.js';

onEachEngine('an assortment', (engine) => {
  const shop = useShop(engine);
  const variantIds = async (request: object) => (await variantsFor(shop, request)).map(({ id }) => id);
  const statusOf = async (handle: string, request: object) => (await shop.tryBrowse(handle, request)).status;

  async function expectNothing(location: string, access: string): Promise<void> {
    for (const handle of ['all', 'open', 'missing']) {
      const page = await shop.browse(handle, {
        ...at(location),
        ...counted('vendor', 'price'),
        ...ranged('vendor', 'price'),
        dynamicLinking: { products: [1] },
      });
      expect(page).toMatchObject({ results: [], totalResults: 0 });
      expect({ ...page.facets, ...page.facetRanges }).toEqual({});
    }
    const { explain } = await shop.admin('POST', '/explain', { browse: 'all', request: at(location) });
    expect(explain.scope.access).toBe(access);
  }

  beforeAll(async () => {
    const inDepot = { inventory_levels: { shop: 0, 'gid://shopify/Location/7': 30 } };
    await shop.save([
      product(1, {
        vendor: 'Elm',
        variants: [
          ['Red', 'Single', 10],
          ['Red', 'Pallet', 900, { b2b_only: true }],
        ],
      }),
      product(2, { vendor: 'Oak', b2b_only: true }),
      product(3, { vendor: 'Ash', published_at: null }),
      product(4, { vendor: 'Elm', variants: [['Blue', 'Single', 20, inDepot]] }),
      product(5, { status: 'draft' }),
    ]);
    await shop.put('/inventory-locations/7', { b2bOnly: true });
    await shop.put('/collections/open', { title: 'Open', productIds: [1, 2, 4] });
    await shop.put('/collections/trade', { title: 'Trade', productIds: [2, 1], b2bOnly: true });
    await addBuyer(shop, '42', { includeRetail: true, ...granting(1, 2, 3, 5) });
  });

  it('has nothing B2B-only at retail', async () => {
    for (const request of [{}, at(''), { identity: { companyLocationId: null } }]) {
      expect(await variantIds(request)).toEqual([100, 400]);
    }
    expect((await shop.browse('all', counted('vendor', 'options.size'))).facets).toEqual({
      vendor: { Elm: 2 },
      'options.size': { Single: 2 },
    });
    expect((await shop.browse('all', ranged('variants.price'))).facetRanges['variants.price'].max).toBe(20);
    expect(await shop.ids('all', { dynamicLinking: { products: [2, 'item-3'] } })).toEqual([1, 4]);
  });

  it('has what a catalog lists, but no draft, by the number or the GID of the location', async () => {
    for (const location of ['42', 'gid://shopify/CompanyLocation/42']) {
      expect(await variantIds(at(location))).toEqual([100, 101, 200, 300, 400]);
    }
  });

  it('gains nothing B2B-only from includeRetail', async () => {
    await addBuyer(shop, 'plain', { includeRetail: true });
    expect(await variantIds(at('plain'))).toEqual([100, 400]);
  });

  it('is the union of the active catalogs', async () => {
    const pallet = { products: [{ productId: 1, variantIds: [101] }] };
    await addBuyer(shop, 'union', pallet, granting(2), { ...granting(3), status: 'draft' });
    expect(await variantIds(at('union'))).toEqual([101, 200]);
    expect(await shop.ids('all', { ...at('union'), ...where('options.size = "Single"') })).toEqual([]);
  });

  it('counts B2B-only stock for buyers alone', async () => {
    expect(await shop.ids('all', where('not available'))).toEqual([4]);
    expect(await shop.ids('all', { ...at('42'), ...where('not available') })).toEqual([]);
  });

  it('lacks what the market excludes, whatever is granted', async () => {
    await shop.put('/markets/north', { countries: ['NO'], currency: 'USD', excludedProductIds: [2, 4] });
    await shop.flush();
    expect(await shop.ids('all', inMarket('north'))).toEqual([1]);
    expect(await shop.ids('all', { ...at('42'), ...inMarket('north') })).toEqual([1, 3]);
  });

  it('answers for a collection that is not granted as for one that does not exist', async () => {
    await addBuyer(shop, 'only', { ...granting(2), includedCollections: ['trade'] });
    await addBuyer(shop, 'less', { ...granting(2), excludedCollections: ['open', 'all'] });
    expect(await shop.ids('trade', at('only'))).toEqual([2]);
    expect(await shop.ids('all', at('less'))).toEqual([2]);
    const { status, code, detail } = (await shop.tryBrowse('missing')).body;
    for (const [handle, location] of Object.entries({ trade: ['', '42'], open: ['only', 'less'] }).flatMap(
      ([name, locations]) => locations.map((each) => [name, each] as const),
    )) {
      expect((await shop.tryBrowse(handle, at(location))).body).toMatchObject({ status, code, detail });
    }
    expect(status).toBe(404);
  });

  it('lacks a collection that was excluded by id before it existed', async () => {
    await addBuyer(shop, 'early', { includeRetail: true, excludedCollections: [777] });
    await shop.put('/collections/later', { title: 'Later', id: 777, productIds: [1] });
    expect(await statusOf('later', at('early'))).toBe(404);
  });

  it('is empty for an unknown location, and for one without an active catalog', async () => {
    await expectNothing('stranger', 'unknown_location');
    await addBuyer(shop, 'bare');
    await expectNothing('bare', 'no_active_catalog');
    await addBuyer(shop, 'drafted', { includeRetail: true, status: 'draft' });
    await expectNothing('drafted', 'no_active_catalog');
  });

  it('is empty while its listings are being built', async () => {
    await shop.whileIndexIsStale(async () => {
      await shop.put('/catalogs/fresh', { title: 'Fresh', includeRetail: true, ...granting(3) });
      await shop.put('/company-locations/fresh', { catalogs: ['fresh'] });
      await expectNothing('fresh', 'being_indexed');
      expect(await shop.ids('all', at('42'))).toEqual([1, 2, 3, 4]);
    });
    await shop.flush();
    expect(await shop.ids('all', at('fresh'))).toEqual([1, 3, 4]);
  });

  it('loses a product, a variant and a collection before the index knows', async () => {
    await addBuyer(shop, 'shrinking', granting(1, 2));
    await shop.whileIndexIsStale(async () => {
      const products = [{ productId: 1, variantIds: [100] }];
      await shop.put('/catalogs/shrinking-0', { title: 'Less', products, excludedCollections: ['open'] });
      expect(await variantIds(at('shrinking'))).toEqual([100]);
      expect(await statusOf('open', at('shrinking'))).toBe(404);
    });
  });

  it.each([
    ['no_active_catalog', 'PUT', '/company-locations/leaving', { catalogs: [] }],
    ['no_active_catalog', 'PUT', '/catalogs/leaving-0', { title: 'Ended', status: 'archived' }],
    ['no_active_catalog', 'DELETE', '/catalogs/leaving-0', undefined],
    ['unknown_location', 'DELETE', '/company-locations/leaving', undefined],
  ])('is lost at once, as %s, by %s %s', async (access, method, path, body) => {
    await addBuyer(shop, 'leaving', granting(2));
    expect(await shop.ids('all', at('leaving'))).toEqual([2]);
    await shop.whileIndexIsStale(async () => {
      await shop.admin(method, path, body);
      await expectNothing('leaving', access);
    });
  });
});
