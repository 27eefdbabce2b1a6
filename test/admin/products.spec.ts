import { describe, expect, it } from 'vitest';
import { product } from '../support/products.js';
import { useShop } from '../support/shop.js';

describe('products', () => {
  const shop = useShop();
  const trySave = (...products: unknown[]) => shop.tryAdmin('POST', '/products', { products });
  const importCsv = (...rows: string[]) =>
    shop.admin(
      'POST',
      '/imports/products',
      Buffer.from(['Handle,Title,Option1 Name,Option1 Value,Variant SKU,Variant Price', ...rows].join('\n')),
    );

  it('saves a batch whole or not at all, listing every fault', async () => {
    const { body } = await trySave(
      product(1),
      {
        id: 2 ** 53 + 2,
        handle: 'x',
        variants: [
          { id: 1, price: '-1' },
          { id: 1, price: '1,5' },
        ],
      },
      product(1),
    );
    expect(body.errors.map(({ path }: any) => path).sort()).toEqual([
      'products[1].id',
      'products[1].title',
      'products[1].variants[0].price',
      'products[1].variants[1].id',
      'products[1].variants[1].price',
      'products[2].id',
    ]);
    expect((await shop.tryAdmin('GET', '/products/1')).status).toBe(404);
  });

  it("keeps a product's other Shopify fields, and only warns of one that it cannot read", async () => {
    const variant = { id: 51, price: '5.00', weight: '1.5', weight_unit: 'POUNDS', taxable: false };
    const metafields = [{ namespace: 'custom', key: 'fit', type: 'single_line_text_field', value: 'Slim' }];
    const { body } = await trySave({
      ...product(5, { category: { id: 'aa-1', full_name: 'Apparel>Clothing >  Shirts' } }),
      images: [{ src: 'a.png', width: 800, height: 'tall' }],
      variants: [{ ...variant, metafields, grams: -1 }],
    });
    expect(body.warnings).toEqual([
      expect.stringMatching(/images\[0\]\.height.*"tall"; it is left out/),
      expect.stringMatching(/variants\[0\]\.grams.*not -1; it is left out/),
    ]);
    expect(await shop.admin('GET', '/products/5')).toMatchObject({
      category: 'Apparel > Clothing > Shirts',
      images: [{ src: 'a.png', width: 800 }],
      variants: [{ weight: 1.5, weight_unit: 'lb', taxable: false, metafields }],
    });
    await shop.admin('DELETE', '/products/5');
  });

  it('takes an id as a number, a string or a GID, up to 2^53', async () => {
    await shop.save([
      {
        id: `gid://shopify/Product/${2 ** 53}`,
        handle: '77',
        title: 'Last',
        variants: [{ id: '5', price: 1 }],
      },
    ]);
    await shop.flush();
    expect(await shop.ids('all')).toEqual([2 ** 53]);
    expect((await shop.admin('GET', '/products/77')).id).toBe(2 ** 53);
    await shop.save([product(77)]);
    expect((await shop.admin('GET', '/products/77')).id).toBe(77);
  });

  it('takes back what it answered, and changes nothing', async () => {
    await shop.save([
      product(3, {
        tags: 'a, b',
        variants: [['Red', 'S', 5, { inventory_levels: { 'gid://shopify/Location/9': 1 } }]],
      }),
    ]);
    const stored = await shop.admin('GET', '/products/item-3');
    expect(stored).toMatchObject({
      tags: ['a', 'b'],
      variants: [{ price: '5.00', inventory_levels: { 9: 1 } }],
    });
    expect(await shop.save([stored])).toEqual({ products: 1, variants: 1, changed: 0, warnings: [] });
  });

  it('keeps handles unique, but lets products swap them', async () => {
    await shop.save([product(4), product(5)]);
    expect((await trySave(product(6, { handle: 'item-4' }))).body.errors).toEqual([
      { path: 'products[0].handle', message: expect.stringContaining('product 4') },
    ]);
    await shop.save([product(4, { handle: 'item-5' }), product(5, { handle: 'item-4' })]);
    expect((await shop.admin('GET', '/products/item-4')).id).toBe(5);
  });

  it('takes 2,048 variants and 3 options, and no more', async () => {
    const variants = (count: number) =>
      Array.from({ length: count }, (_, index) => ['Red', `S${index}`, 5] as any);
    expect((await trySave(product(7, { variants: variants(2048) }))).status).toBe(200);
    expect((await trySave(product(7, { variants: variants(2049) }))).body.detail).toContain('2,048');
    expect((await trySave({ ...product(7), options: ['a', 'b', 'c', 'd'] })).body.detail).toContain(
      'at most 3 options',
    );
  });

  it('keeps b2b_only through a write or an import that does not state it', async () => {
    await shop.save([
      product(8, {
        b2b_only: true,
        variants: [
          ['Red', 'S', 5, { b2b_only: true, sku: 'PALLET' }],
          ['Red', 'M', 5],
        ],
      }),
    ]);
    await shop.save([
      product(8, {
        variants: [
          ['Red', 'S', 6, { sku: 'PALLET' }],
          ['Red', 'M', 6],
        ],
      }),
    ]);
    await importCsv('item-8,Renamed,Pack,Pallet,PALLET,7', 'item-8,,,Single,,7');
    expect(await shop.admin('GET', '/products/8')).toMatchObject({
      title: 'Renamed',
      b2b_only: true,
      variants: [{ b2b_only: true }, { b2b_only: false }],
    });
  });

  it('lets a real id replace a derived one, and references follow', async () => {
    await importCsv('mug,Mug,Color,Red,,7', 'mug,,,Blue,,8');
    const derived = await shop.admin('GET', '/products/mug');
    await shop.save([
      { ...derived, variants: [derived.variants[0], { ...derived.variants[1], b2b_only: true }] },
    ]);
    await shop.put('/collections/mugs', { title: 'Mugs', productIds: [3, derived.id] });
    await shop.put('/rules/mugs', {
      collection: 'mugs',
      pins: [{ productId: derived.id }],
      bury: `id = ${derived.id}`,
    });
    await shop.put('/attributes/calculated.is_mug', { logic: `id == ${derived.id}`, visible: true });
    const blend = [{ condition: `id = ${derived.id}`, weight: 1 }];
    await shop.put('/sort-orders/mug-first', { nickname: 'Mug first', keys: [{ blend }] });
    const variants = [
      { id: 91, option1: 'Blue', price: 8 },
      { id: 90, option1: 'Red', price: 7 },
    ];
    await shop.save([{ id: 9, handle: 'mug', title: 'Mug', options: [{ name: 'Color' }], variants }]);
    await shop.flush();
    expect((await shop.tryAdmin('GET', `/products/${derived.id}`)).status).toBe(404);
    expect(await shop.admin('GET', '/rules/mugs')).toMatchObject({
      pins: [{ productId: 9 }],
      bury: 'id = 9',
    });
    expect(await shop.browse('mugs')).toMatchObject({
      totalResults: 2,
      results: [{ id: 9, variants: [{ id: 90 }] }, { id: 3 }],
    });
    const { results } = await shop.browse('all', { sort_order_code: 'mug-first' });
    expect(results.slice(0, 2)).toMatchObject([
      { id: 9, calculated: { is_mug: true } },
      { calculated: { is_mug: false } },
    ]);
    await importCsv('mug,Mug,Color,Red,,7', 'mug,,,Blue,,8');
    expect(await shop.admin('GET', '/products/mug')).toMatchObject({
      id: 9,
      first_seen_at: derived.first_seen_at,
      variants: [{ id: 90 }, { id: 91 }],
    });
  });

  it('reports a bad row with its line, and leaves its product as it was', async () => {
    await importCsv('cap,Cap,Size,S,,10', 'cap,,,M,,10');
    const report = await importCsv('hat,Hat,Title,Default Title,,4', 'cap,Cap,Size,S,,11', 'cap,,,M,,free');
    expect(report).toMatchObject({
      products: 1,
      variants: 1,
      problems: [{ line: 4, message: expect.stringContaining('free') }],
    });
    expect((await shop.admin('GET', '/products/cap')).variants[0].price).toBe('10.00');
    expect((await shop.admin('GET', '/products/hat')).options).toEqual([]);
  });

  it.each([[''], ['just some words'], ['{"products": []}'], ['Handle,Title,Variant Price\na,A,x']])(
    'refuses the file %j',
    async (text) => {
      expect((await shop.tryAdmin('POST', '/imports/products', Buffer.from(text))).status).toBe(422);
    },
  );

  it('refuses a JSON body past 32 MiB, and reads none without the key', async () => {
    const body = Buffer.alloc(32 * 2 ** 20 + 1, ' ');
    expect((await shop.tryAdmin('POST', '/products', body)).body).toMatchObject({
      status: 413,
      detail: expect.stringContaining('32 MiB'),
    });
    expect((await shop.send('POST', '/api/admin/v1/products', Buffer.from('{'))).status).toBe(401);
  });
});
