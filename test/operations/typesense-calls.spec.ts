import { afterAll, beforeAll, expect, it } from 'vitest';
import { EVERY_ITEM } from '../../libs/engine/src/typesense/found-ids.js';
import { isImport, isSearch, TypesenseProxy } from '../faults/proxy.js';
import { product } from '../support/products.js';
import { onTypesense, useShop } from '../support/shop.js';

const IDS = Array.from({ length: 500 }, (_, index) => index + 1);
const vendorOf = (id: number) => (id % 40 === 0 ? 'Ash' : id % 40 === 1 ? 'Birch' : 'Cedar');

onTypesense('the calls to Typesense', () => {
  const shop = useShop('typesense');
  let proxy: TypesenseProxy;

  beforeAll(async () => {
    const { urls, apiKey } = shop.environment.typesense!;
    proxy = await new TypesenseProxy(urls[0]).listen();
    await shop.server.close();
    await shop.start({ ...shop.environment, cacheMebibytes: 0, typesense: { urls: [proxy.url], apiKey } });
  });
  afterAll(() => shop.close().then(() => proxy.close()));

  async function callsOf(act: () => Promise<unknown>) {
    proxy.calls.length = 0;
    await act();
    return [...proxy.calls];
  }

  async function longestImportOf(products: object[]): Promise<number> {
    const calls = await callsOf(() => shop.save(products).then(() => shop.flush()));
    return Math.max(...calls.filter(isImport).map(({ body }) => body.length));
  }

  it('import in bulk while no one searches, and in small pieces once someone does', async () => {
    const products = IDS.map((id) => product(id, { vendor: vendorOf(id), price: 5000 - id }));
    expect(await longestImportOf(products.slice(100, 200))).toBeGreaterThan(100_001);
    await shop.ids('all');
    expect(await longestImportOf(products.slice(0, 100))).toBeLessThanOrEqual(100_001);
    await shop.save(products.slice(200));
    await shop.flush();
    expect((await shop.browse('all')).totalResults).toBe(IDS.length);
  });

  it('list no ids for a query whose words are neighbours in titles', async () => {
    const coats = IDS.slice(0, 12).map((id) =>
      product(id, { title: 'Rain Coat', vendor: vendorOf(id), price: 5000 - id }),
    );
    await shop.save(coats);
    await shop.flush();
    const calls = await callsOf(async () => expect((await shop.search('rain coat')).totalResults).toBe(12));
    const searches = calls.filter(isSearch).flatMap(({ body }) => JSON.parse(body).searches);
    expect(searches[0].filter_by).toContain('traincoat0');
    expect(searches.map(({ facet_by }) => facet_by)).not.toContain(EVERY_ITEM.facet_by);
  });
});
