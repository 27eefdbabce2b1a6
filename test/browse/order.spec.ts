import { expect, it } from 'vitest';
import { counted, metafield, page, product, sorted, where } from '../support/products.js';
import { onEachEngine, useShop } from '../support/shop.js';

const numbered = (from: number, count: number) =>
  Array.from({ length: count }, (_, index) => product(from + index, { price: index + 1 }));

onEachEngine('the order of a collection', (engine) => {
  const shop = useShop(engine);

  it('is links, pins, groups, the rest, then buried, on pages that join up', async () => {
    const gear = [
      ['Tent', 300],
      ['Stove', 60],
      ['Mug', 9],
      ['Tent', 200],
      ['Peg', 2],
      ['Stove', 40],
      ['Mug', 12],
      ['Tent', 3],
    ];
    await shop.shelve(
      'camp',
      gear.map(([product_type, price], index) => product(11 + index, { product_type, price })),
    );
    await shop.put('/rules/camp', {
      collection: 'camp',
      sortOrders: ['price_asc'],
      pins: [{ productId: 12 }],
      groups: ['product_type = "Tent"', 'price > 30'],
      bury: 'price < 5',
    });
    const request = {
      ...sorted('price_asc'),
      dynamicLinking: { products: ['item-17', 'gid://shopify/Product/12', 'gone'] },
    };
    const pages = await Promise.all(
      [1, 2, 3, 4].map((number) => shop.browse('camp', { ...request, ...page(number, 3) })),
    );
    expect(pages.map(({ results }) => results.map(({ id }: any) => id))).toEqual([
      [17, 12, 18],
      [14, 11, 16],
      [13, 15],
      [],
    ]);
    expect(pages.map(({ totalResults, totalPages }) => [totalResults, totalPages])).toEqual(
      Array(4).fill([8, 3]),
    );
    expect(pages[0]._meta.appliedRules).toEqual(['camp']);
    expect(await shop.ids('camp', page(1, 3))).toEqual([11, 12, 13]);
    expect(await shop.ids('camp', page(Number.MAX_SAFE_INTEGER, 250))).toEqual([]);
  });

  it('puts a pin in its slot after the links, in the next free one, or at the end', async () => {
    await shop.shelve('slots', numbered(21, 7));
    const pins = [
      { productId: 21, position: 50 },
      { productId: 26, position: 2 },
      { productId: 25, position: 2 },
      { productId: 27 },
    ];
    await shop.put('/rules/slots', { collection: 'slots', pins });
    expect(await shop.ids('slots')).toEqual([27, 26, 25, 22, 23, 24, 21]);
    expect(await shop.ids('slots', { dynamicLinking: { products: [24] } })).toEqual([
      24, 27, 26, 25, 22, 23, 21,
    ]);
    expect(await shop.ids('slots', page(2, 4))).toEqual([23, 24, 21]);
  });

  it('drops pins that are no candidates, or whose condition or schedule does not hold', async () => {
    await shop.shelve('pins', [
      ...numbered(31, 5),
      product(36, { variants: [['Red', 'S', 9, { available: false }]] }),
    ]);
    await shop.put('/rules/pins', {
      collection: 'pins',
      pins: [
        { productId: 11 },
        { productId: 36, when: 'available' },
        { productId: 35, when: { '>': [{ var: 'price' }, { var: 'custom.budget' }] } },
        { productId: 34, startsAt: '2030-01-01', endsAt: '2030-01-02' },
        { productId: 33, when: 'device = "mobile"' },
      ],
    });
    const context = { custom: { budget: 100 } };
    expect(await shop.ids('pins', { context })).toEqual([31, 32, 33, 34, 35, 36]);
    expect(await shop.ids('pins', { context: { custom: { budget: 4 } }, ...page(1, 2) })).toEqual([35, 31]);
    const phone = await shop.tryStorefront(
      '/browse/pins',
      { context },
      { 'user-agent': 'Mozilla/5.0 (iPhone) Mobile' },
    );
    expect(phone.body.results[0].id).toBe(33);
    for (const [time, first] of [
      ['2029-12-31T23:59:59.999Z', 31],
      ['2030-01-01T00:00:00Z', 34],
      ['2030-01-02T00:00:00Z', 31],
    ] as const) {
      shop.now = Date.parse(time);
      expect((await shop.ids('pins', { context }))[0]).toBe(first);
    }
    shop.now = undefined;
  });

  it('applies one rule, but hides the products of every rule in force', async () => {
    await shop.shelve('rules', numbered(41, 6));
    const rule = (id: string, productId: number, rest = {}) =>
      shop.put(`/rules/${id}`, { collection: 'rules', pins: [{ productId }], ...rest });
    await rule('b', 42);
    await rule('a', 43);
    await rule('z', 44, { when: 'geo.country = "CA"' });
    await rule('draft', 45, { priority: -5, status: 'draft', hiddenProductIds: [42] });
    await rule('late', 45, { priority: 9, sortOrders: ['newest'], hiddenProductIds: [41] });
    expect(await shop.ids('rules')).toEqual([43, 42, 44, 45, 46]);
    expect(await shop.ids('rules', { context: { geo: { country: 'ca' } } })).toEqual([44, 42, 43, 45, 46]);
    expect(
      await shop.browse('rules', { ...sorted('price_desc'), dynamicLinking: { products: [41] } }),
    ).toMatchObject({
      totalResults: 5,
      _meta: { appliedRules: [] },
    });
  });

  it('lets groups read the request', async () => {
    await shop.shelve('context', [
      product(51, { vendor: 'Alder' }),
      product(52, { vendor: 'Birch', price: 5 }),
      product(53, { vendor: 'Cedar' }),
    ]);
    const groups = [
      'vendor = custom.brand',
      'id in cart.productIds',
      'customer.tags contains "thrifty" and price <= custom.budget * 1.2',
    ];
    await shop.put('/rules/context', { collection: 'context', groups });
    expect(await shop.ids('context')).toEqual([51, 52, 53]);
    expect(
      await shop.ids('context', {
        context: { custom: { brand: 'cedar' }, productsInCart: [{ productId: 'gid://shopify/Product/52' }] },
      }),
    ).toEqual([53, 52, 51]);
    expect(
      await shop.ids('context', { context: { customer: { tags: ['Thrifty'] }, custom: { budget: 5 } } }),
    ).toEqual([52, 51, 53]);
  });

  it('sorts titles without case and accents, and nulls last in both directions', async () => {
    const rated = (id: number, title: string, rating?: number) =>
      product(id, {
        title,
        vendor: id % 2 ? 'Odd' : 'Even',
        metafields: rating === undefined ? [] : [metafield('rating', 'number_decimal', rating)],
      });
    await shop.shelve('sorts', [
      rated(61, 'Zinc', -1.5),
      rated(62, 'élan'),
      rated(63, 'Elan 2', 4),
      rated(64, 'apple', 4),
      rated(65, 'Elan'),
    ]);
    const key = (attribute: string, direction: string) => ({ attribute, direction });
    await shop.put('/sort-orders/up', { nickname: 'Up', keys: [key('metafields.custom.rating', 'asc')] });
    await shop.put('/sort-orders/down', {
      nickname: 'Down',
      keys: [key('metafields.custom.rating', 'desc')],
    });
    await shop.put('/sort-orders/two', {
      nickname: 'Two',
      keys: [key('vendor', 'desc'), key('metafield.custom.rating', 'desc')],
    });
    await shop.put('/rules/sorts', { collection: 'sorts', sortOrders: ['two'], groups: ['id = 62'] });
    await shop.flush();
    expect(await shop.ids('sorts', sorted('title_asc'))).toEqual([64, 62, 65, 63, 61]);
    expect(await shop.ids('sorts', sorted('title_desc'))).toEqual([61, 63, 62, 65, 64]);
    expect(await shop.ids('sorts', sorted('up'))).toEqual([61, 63, 64, 62, 65]);
    expect(await shop.ids('sorts', sorted('down'))).toEqual([63, 64, 61, 62, 65]);
    expect(await shop.ids('sorts', sorted('two'))).toEqual([62, 63, 61, 65, 64]);
  });

  it('never serves a wrong order while a changed sort order is being indexed', async () => {
    const keys = [
      { attribute: 'vendor', direction: 'asc' },
      { attribute: 'title', direction: 'asc' },
    ];
    const [before, after] = [
      [62, 63, 61, 65, 64],
      [62, 64, 65, 63, 61],
    ];
    await shop.whileIndexIsStale(async () => {
      await shop.put('/sort-orders/two', { nickname: 'Two', keys });
      expect(await shop.ids('sorts', sorted('two'))).toEqual(engine === 'typesense' ? before : after);
    });
    await shop.flush();
    expect(await shop.ids('sorts', sorted('two'))).toEqual(after);
  });

  it('follows a list as it is reordered, and a condition as products change', async () => {
    await shop.shelve('list', numbered(71, 4));
    await shop.put('/collections/list', { title: 'List', id: 900, productIds: [74, 999, 71, 73] });
    await shop.put('/collections/cheap', {
      title: 'Cheap',
      condition: 'id between 71 and 79 and price < 3',
      defaultSortOrder: 'price_desc',
    });
    await shop.flush();
    expect(await shop.ids('900')).toEqual([74, 71, 73]);
    expect(await shop.ids('cheap', sorted('manual'))).toEqual([72, 71]);
    await shop.save([product(999), product(74, { price: 2.5 })]);
    await shop.flush();
    expect(await shop.ids('list', sorted('relevance'))).toEqual([74, 999, 71, 73]);
    expect(await shop.ids('cheap')).toEqual([74, 72, 71]);
    expect(
      await shop.ids('list', { filter: { type: 'collection', value: 'cheap' }, excludeProductIds: ['71'] }),
    ).toEqual([74]);
  });
});

// A shop of its own, as one that has just been searched is indexed slowly.
onEachEngine('a long collection', (engine) => {
  const shop = useShop(engine);

  it('takes 1,000 pins and reads pages far from the first', async () => {
    await shop.shelve('long', numbered(1001, 6300));
    const pins = Array.from({ length: 1000 }, (_, index) => ({ productId: 7300 - index }));
    await shop.put('/rules/long', {
      collection: 'long',
      pins,
      groups: ['price <= 10 or price between 101 and 110'],
    });
    expect(await shop.ids('long', page(334, 3))).toEqual([6301, 1001, 1002]);
    expect(await shop.ids('long', page(337, 3))).toEqual([1009, 1010, 1101]);
    const last = await shop.browse('long', {
      ...page(900, 7),
      ...counted('available'),
      ...where('price > 0'),
    });
    expect(last.results.map(({ id }: any) => id)).toEqual([6294, 6295, 6296, 6297, 6298, 6299, 6300]);
    expect(last.facets).toEqual({ available: { true: 6300 } });
    const tooBroad = await shop.tryBrowse('long', where('title begins with "item"'));
    expect(tooBroad.body).toMatchObject({
      status: 422,
      code: 'condition_too_complex',
      detail: expect.stringContaining('5,000'),
    });
  });
});
