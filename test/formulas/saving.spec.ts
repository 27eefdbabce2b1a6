import { beforeAll, describe, expect, it } from 'vitest';
import { metafield, product } from '../support/products.js';
import { useShop } from '../support/shop.js';

describe('saving a formula', () => {
  const shop = useShop();
  const tryDefine = (name: string, body: object) =>
    shop.tryAdmin('PUT', `/attributes/calculated.${name}`, body);

  beforeAll(async () => {
    await shop.save([
      product(1, {
        metafields: [metafield('secret', 'number_integer', 1), metafield('open', 'number_integer', 2)],
      }),
    ]);
    await shop.put('/attributes/metafields.custom.open', { visible: true });
    await shop.put('/attributes/calculated.margin', { logic: 'avg(map(variants, price - cost))' });
  });

  it('reports every fault with its path', async () => {
    const logic = {
      if: [
        { rond: [1] },
        { var: '_attribute:pric' },
        { clamp: [1] },
        { matches: ['a', '(a)\\1'] },
        { var: '_raw:raw.variant' },
      ],
    };
    expect((await tryDefine('bad', { logic })).body.errors).toEqual([
      { path: 'logic.if[0]', message: expect.stringContaining('Did you mean "round"?') },
      { path: 'logic.if[1].var', message: expect.stringContaining('Did you mean "price"?') },
      { path: 'logic.if[2]', message: expect.stringContaining('takes 3 arguments, not 1') },
      { path: 'logic.if[3].matches[1]', message: expect.stringContaining('regular expression') },
      { path: 'logic.if[4].var', message: expect.stringContaining('Did you mean "raw.variants"?') },
    ]);
  });

  it.each([
    ['bad', { logic: 'price +' }, 'position 8'],
    ['bad', { logic: 'bad + 1' }, 'calculated.bad -> calculated.bad'],
    ['bad', { logic: 'calculated.nothing' }, 'unknown attribute'],
    ['bad', { logic: `${'abs('.repeat(64)}1${')'.repeat(64)}` }, '64 levels'],
    ['bad', { logic: Array(2000).fill(1) }, '2,000 nodes'],
    ['bad', {}, 'needs logic or derive'],
    [
      'bad',
      { logic: '1', derive: { source: 'tags', rules: [{ match: 'equals', values: ['a'], output: 'A' }] } },
      'not both',
    ],
    [
      'bad',
      { derive: { source: 'tag', rules: [{ match: 'equals', values: ['a'], output: 'A' }] } },
      'Did you mean "tags"?',
    ],
    ['a.b', { logic: '1' }, 'only letters'],
    ['has_image', { logic: 'true' }, 'built in'],
  ])('refuses case %#', async (name, body, cause) => {
    expect((await tryDefine(name, body)).body).toMatchObject({
      status: 422,
      detail: expect.stringContaining(cause),
    });
  });

  it('refuses a cycle through others, and the deletion of a formula that another reads', async () => {
    await shop.put('/attributes/calculated.a', { logic: 'price' });
    await shop.put('/attributes/calculated.b', { logic: 'a * 2' });
    expect((await tryDefine('a', { logic: 'b / 2' })).body.detail).toContain(
      'calculated.a -> calculated.b -> calculated.a',
    );
    expect((await shop.tryAdmin('DELETE', '/attributes/calculated.a')).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining('calculated.b'),
    });
    for (const name of ['b', 'a']) await shop.admin('DELETE', `/attributes/calculated.${name}`);
    expect((await shop.tryAdmin('GET', '/attributes/calculated.a')).status).toBe(404);
  });

  it("keeps a collection's condition from reading collections through a formula", async () => {
    await shop.put('/attributes/calculated.shelves', { logic: 'count(collections)' });
    const reply = await shop.tryAdmin('PUT', '/collections/many', {
      title: 'Many',
      condition: 'calculated.shelves > 1',
    });
    expect(reply.body.detail).toContain('cannot read "collections"');
  });

  it.each([
    ['count(filter(variants, available)) + metafields.custom.open', true],
    ['get(raw, "metafields.custom.open")', true],
    ['margin > 10', false],
    ['_raw:raw.variants.0.cost', false],
    ['sum(map(variants, inventory_quantity))', false],
    ['inventory_quantity', false],
    ['metrics.units_30d', false],
    ['metafields.custom.secret', false],
    ['get(raw, "metafields.custom.secret")', false],
    ['raw.metafields', false],
    ['{last: last(variants)}', false],
    ['map(variants, get(it, cat("co", "st")))', false],
    ['map(variants, var(cat("co", "st")))', false],
  ])('starts %s as visible: %s', async (logic, visible) => {
    await shop.tryAdmin('DELETE', '/attributes/calculated.probe');
    expect((await shop.put('/attributes/calculated.probe', { logic })).visible).toBe(visible);
  });

  it.each([
    ['price * 2', 'number'],
    ['if(available, "In", "Out")', 'text'],
    ['tags contains "sale"', 'boolean'],
    ['unique(map(variants, option1))', 'list'],
    ['published_at ?? created_at', 'date'],
  ])('gives %s the type %s', async (logic, type) => {
    expect((await shop.put('/attributes/calculated.typed', { logic })).type).toBe(type);
  });
});
