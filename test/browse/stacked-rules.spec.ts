import { afterEach, beforeAll, expect, it } from 'vitest';
import { page, product, sorted } from '../support/products.js';
import { onEachEngine, useShop } from '../support/shop.js';

onEachEngine('rules that stack, or are for several collections', (engine) => {
  const shop = useShop(engine);
  const applied = async (collection: string) => (await shop.browse(collection))._meta.appliedRules;
  const saveRules = async (rules: Record<string, object>) => {
    for (const [id, rule] of Object.entries(rules)) await shop.put(`/rules/${id}`, rule);
  };

  beforeAll(async () => {
    const vendors = ['Ash', 'Ash', 'Elm', 'Elm', 'Oak', 'Oak'];
    await shop.shelve(
      'shelf',
      vendors.map((vendor, index) => product(index + 1, { vendor, title: 'Summer Dress' })),
    );
    await shop.shelve('other', [product(7)]);
  });
  afterEach(async () => {
    for (const { id } of (await shop.admin('GET', '/rules')).results)
      await shop.admin('DELETE', `/rules/${id}`);
  });

  it("put the upper rule's pins and groups first, and say whose each place is", async () => {
    await saveRules({
      upper: {
        collection: 'shelf',
        priority: -1,
        stack: true,
        pins: [{ productId: 2 }],
        groups: ['vendor = "Oak"'],
      },
      lower: {
        collection: 'shelf',
        pins: [{ productId: 4 }, { productId: 2 }],
        groups: ['id = 3'],
        bury: 'id = 1',
      },
      beneath: { collection: 'shelf', priority: 1, pins: [{ productId: 1 }] },
    });
    const { explain, _meta } = await shop.admin('POST', '/explain', { browse: 'shelf' });
    expect(_meta.appliedRules).toEqual(['upper', 'lower']);
    expect(explain.products.map(({ id, layer, ruleId }) => `${id} ${layer} ${ruleId}`)).toEqual([
      ...['2 pin upper', '4 pin lower', '5 group upper', '6 group upper', '3 group lower', '1 buried lower'],
    ]);
    expect(explain.rules.at(-1)).toEqual({ id: 'beneath', verdict: 'outranked' });
  });

  it('sort what either rule buries as one, also where only one buries first', async () => {
    await saveRules({
      upper: {
        collection: 'shelf',
        priority: -1,
        stack: true,
        groups: ['vendor = "Elm"'],
        bury: 'id in [1, 3, 5]',
      },
      lower: { collection: 'shelf', bury: 'id in [2, 4]', buryFirst: true },
    });
    expect(await shop.ids('shelf')).toEqual([3, 6, 1, 2, 4, 5]);
    expect(await shop.ids('shelf', page(2, 3))).toEqual([2, 4, 5]);
  });

  it('leave a pin where it is, though its rule buries first', async () => {
    await saveRules({
      only: { collection: 'shelf', pins: [{ productId: 2 }], bury: 'vendor = "Ash"', buryFirst: true },
    });
    expect(await shop.ids('shelf')).toEqual([2, 3, 4, 5, 6, 1]);
  });

  it('stack five deep', async () => {
    await saveRules(
      Object.fromEntries([...'abcdef'].map((id) => [id, { collection: 'shelf', stack: true }])),
    );
    expect(await applied('shelf')).toEqual([...'abcde']);
  });

  it('put a named collection before all of them, at equal priority', async () => {
    await saveRules({
      a: { collections: ['*'], when: 'device != "kiosk"' },
      b: { collections: ['shelf', 'all'] },
    });
    expect([await applied('shelf'), await applied('all'), await applied('other')]).toEqual([
      ['b'],
      ['b'],
      ['a'],
    ]);
    expect((await shop.tryAdmin('DELETE', '/collections/shelf')).body.code).toBe('in_use');
  });

  it.each([
    [{ collections: ['shelf', 'shelv'] }, 'collections[1]'],
    [{ collections: ['shelf', '*'] }, 'collections[1]'],
    [{ collections: [] }, 'collections'],
    [{ collections: ['shelf'], collection: 'shelf' }, 'collections'],
    [{ collections: ['shelf'], query: { match: 'any' } }, 'query'],
  ])('refuse %j', async (rule, path) => {
    const { status, body } = await shop.tryAdmin('PUT', '/rules/bad', rule);
    expect([status, body.errors.map((fault) => fault.path)]).toEqual([422, [path]]);
  });

  it("test a key's constraint for each collection", async () => {
    const constraint = { in: [{ var: 'resource.collection' }, ['shelf', 'all']] };
    const { key } = await shop.put('/api-keys/narrow', {
      statements: [{ effect: 'allow', action: 'rules:*', constraint }],
    });
    const statusOf = async (collections: string[]) =>
      (await shop.tryAdmin('PUT', '/rules/theirs', { collections }, { authorization: `Bearer ${key}` }))
        .status;
    expect([
      await statusOf(['shelf', 'other']),
      await statusOf(['*']),
      await statusOf(['shelf', 'all']),
    ]).toEqual([403, 403, 200]);
  });

  it('deny a key what is for every collection, if it is denied one of them', async () => {
    const constraint = { '==': [{ var: 'resource.collection' }, 'shelf'] };
    const { key } = await shop.put('/api-keys/but-shelf', {
      statements: [
        { effect: 'allow', action: 'filter-sets:*' },
        { effect: 'deny', action: 'filter-sets:write', constraint },
      ],
    });
    const statusOf = async (collections?: string[]) =>
      (
        await shop.tryAdmin(
          'PUT',
          '/filter-sets/theirs',
          { collections, filters: [] },
          { authorization: `Bearer ${key}` },
        )
      ).status;
    expect([await statusOf(['shelf']), await statusOf(), await statusOf(['all'])]).toEqual([403, 403, 200]);
  });

  it('match any form of a term only when asked to', async () => {
    await saveRules({
      loose: { query: { match: 'contains', terms: ['dress', 'c++'], anyForm: true }, priority: 1 },
      strict: { query: { match: 'contains', terms: ['dress'] } },
    });
    const rulesOf = async (query: string) => (await shop.search(query))._meta.appliedRules;
    expect(await Promise.all(['dress', 'Summer Dressés', 'dresser', 'C++', 'c'].map(rulesOf))).toEqual([
      ['strict'],
      ['loose'],
      [],
      ['loose'],
      [],
    ]);
  });

  it('redirect under any sort, unless the rule is outranked', async () => {
    await saveRules({ away: { query: { match: 'exact', terms: ['dress'] }, redirect: '/dresses' } });
    expect((await shop.search('dress', sorted('price_asc')))._meta.redirect).toEqual({ url: '/dresses' });
    await saveRules({ stay: { query: { match: 'exact', terms: ['dress'] }, priority: -1 } });
    expect((await shop.search('dress', sorted('price_asc')))._meta.redirect).toBeUndefined();
  });
});
