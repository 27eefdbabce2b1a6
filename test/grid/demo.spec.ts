import { beforeAll, describe, expect, it } from 'vitest';
import { useShop } from '../support/shop.js';

describe("the demo's pages", () => {
  const shop = useShop('embedded', { demo: true });

  beforeAll(async () => {
    shop.token = (await shop.admin('GET', '/storefront-tokens/demo')).token;
  });

  it('have an experiment behind them, with the figures of a real shop', async () => {
    const { arms, winner } = await shop.admin('GET', '/experiments/recommended-first/results');
    expect(winner).toBe('recommended');
    expect(arms[1].lift.estimate).toBeLessThan(0.25);
    for (const { conversion } of arms) expect(conversion).toBeLessThan(0.05);
  });

  it('have traffic for the reports, also at wholesale, and something of each kind to fix', async () => {
    const { totals } = await shop.admin('GET', '/reports');
    expect(totals.orders / totals.requests).toBeLessThan(0.05);
    const wholesale = await shop.admin('GET', '/reports?audience=wholesale');
    expect(wholesale.collections.map(({ orders }: any) => orders)).toEqual([1, 1]);
    const { results } = await shop.admin('GET', '/opportunities');
    expect(new Set(results.map(({ kind }: any) => kind)).size).toBe(8);
  });

  it('have tiles with swatches, a filter set and banners, in the recommended order', async () => {
    const { results, filters, banners, _meta } = await shop.browse('clothing', { includeFilters: true });
    expect(results[0].__typename).toBe('Variant');
    expect(results[0].options_v2[0].values[0].swatch.color).toMatch(/^#/);
    expect(filters.map(({ type }: any) => type)).toEqual(expect.arrayContaining(['tree', 'range', 'toggle']));
    expect(filters.map(({ label }: any) => label)).toContain('Brand');
    expect([banners.length, _meta.warnings]).toEqual([2, []]);
    for (const { image } of banners) expect((await shop.send('GET', image.src)).body).toContain('<svg');
    expect((await shop.admin('POST', '/explain', { browse: 'clothing' })).explain.sortOrder).toBe(
      'recommended',
    );
  });

  it('have a search whose rule moves results up and down', async () => {
    const { _meta, explain } = await shop.admin('POST', '/explain', {
      search: 'tents',
      request: { pagination: { limit: 100 } },
    });
    const moves = explain.products.map(({ score }: any) => Math.sign(score.boosts ?? 0));
    expect([_meta.appliedRules, explain.warnings]).toEqual([['tent-search'], []]);
    expect(moves).toEqual(expect.arrayContaining([1, -1]));
  });

  it("keep a product's tiles apart where the sort order spreads them", async () => {
    const ids: number[] = (await shop.browse('accessories')).results.map((each: any) => each.product_id);
    expect(new Set(ids).size).toBeLessThan(ids.length);
    expect(ids.filter((id, at) => id === ids[at - 1])).toEqual([]);
  });
});
