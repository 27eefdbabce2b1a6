import { ResultCache } from '@planogram/indexing';
import { expect, it, vi } from 'vitest';
import { counted, page, product, where } from '../support/products.js';
import { onEachEngine, useShop } from '../support/shop.js';
import { addBuyer, at, granting } from '../trade/buyers.js';

onEachEngine('the result cache', (engine) => {
  const shop = useShop(engine);
  const vendors = async (request = {}) =>
    (await shop.browse('all', { ...counted('vendor'), ...request })).facets.vendor;

  /** How many hits and misses something causes. */
  async function lookupsOf(act: () => Promise<unknown>): Promise<number[]> {
    const read = async () =>
      [...(await shop.admin('GET', '/metrics')).matchAll(/outcome="\w+"} (\d+)/g)].map(([, count]) =>
        Number(count),
      );
    const before = await read();
    await act();
    return (await read()).map((count, index) => count - before[index]);
  }

  it('asks the engine once for equal requests, and again for another scope', async () => {
    await addBuyer(shop, 'buyer', granting(2));
    await shop.save([product(1, { vendor: 'Ash' }), product(2, { vendor: 'Birch' })]);
    await shop.flush();
    expect(await lookupsOf(() => Promise.all([vendors(), vendors(), vendors()]))).toEqual([2, 1]);
    expect(await lookupsOf(async () => expect(await vendors(at('buyer'))).toEqual({ Birch: 1 }))).toEqual([
      0, 1,
    ]);
    expect(await lookupsOf(async () => expect(await vendors()).toEqual({ Ash: 1, Birch: 1 }))).toEqual([
      1, 0,
    ]);
  });

  it("counts once for a list's pages", async () => {
    const { runtime, store } = shop.server;
    const search = vi.spyOn(runtime.index.engine.index(store.feed.snapshot.index!.name), 'search');
    const pages = [];
    for (const number of [1, 2])
      pages.push(
        await shop.browse('all', { ...where('price > 1'), ...counted('vendor'), ...page(number, 1) }),
      );
    expect(search.mock.calls.map(([plan]) => plan.counts.length)).toEqual([1, 0]);
    search.mockRestore();
    const facets = { vendor: { Ash: 1, Birch: 1 } };
    expect(pages).toMatchObject([1, 2].map((id) => ({ results: [{ id }], totalResults: 2, facets })));
  });

  it('does not outlast a change to the index', async () => {
    await shop.save([product(1, { vendor: 'Cedar' })]);
    await shop.flush();
    expect(await vendors()).toEqual({ Cedar: 1, Birch: 1 });
  });

  it('holds back no rule, price or lost access while the index stands still', async () => {
    await shop.ids('all');
    await shop.ids('all', at('buyer'));
    await shop.whileIndexIsStale(async () => {
      await shop.save([product(1, { vendor: 'Cedar', price: 77 })]);
      await shop.put('/catalogs/buyer-0', { title: 'Emptied', products: [] });
      const hits = await lookupsOf(async () => {
        expect((await shop.browse('all')).results[0].price_range.from).toBe(77);
        expect(await shop.ids('all', at('buyer'))).toEqual([]);
      });
      expect(hits).toEqual([2, 0]);
      await shop.put('/rules/all', { collection: 'all', groups: ['vendor = "Birch"'] });
      expect(await shop.ids('all')).toEqual([2, 1]);
    });
  });

  it('stays within its room, and keeps nothing with none', async () => {
    const { index } = shop.server.runtime;
    for (const room of [5000, 0]) {
      const cache = new ResultCache(room);
      Object.assign(index, { cache });
      for (let price = 0; price < 20; price++) await vendors(where(`price > ${price}`));
      expect(cache.bytes).toBeLessThanOrEqual(room);
      expect(cache.bytes).toBeGreaterThanOrEqual(room / 2);
    }
  });
});
