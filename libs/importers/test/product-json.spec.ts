import { describe, expect, test } from 'vitest';
import { problemAt, readFile } from './read-file.js';

const product = (id: number) => ({
  id,
  handle: `p${id}`,
  title: 'Brace }',
  variants: [{ id: id * 10, price: 5.5 }],
});
const [one, two] = [product(1), product(2)];
const jsonl = (...values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

describe('JSON', () => {
  test.for<[string, string]>([
    ['wrapped', JSON.stringify({ products: [one, two] })],
    [
      'wrapped among other keys',
      JSON.stringify({ pages: [{ products: [3] }], products: [one, two], more: [] }, null, 2),
    ],
    ['as a bare list', JSON.stringify([one, two])],
    ['as pages in a row', jsonl({ products: [one] }, { products: [two] })],
    ['as single products', jsonl({ product: one }, { product: two })],
    ['as one product a line', jsonl(one, two)],
    ['with a byte-order mark', `\uFEFF${JSON.stringify([one, two])}`],
  ])('%s', async ([, content]) => {
    const { products, problems } = await readFile(content);
    expect(problems).toEqual([]);
    expect(products).toMatchObject([
      { id: 1, variants: [{ id: 10, price: '5.50' }] },
      { id: 2, variants: [{ id: 20, price: '5.50' }] },
    ]);
  });

  test('tells where each product starts', async () => {
    expect((await readFile(JSON.stringify({ products: [one, two] }, null, 2))).lines).toEqual([3, 14]);
  });

  test('keeps the products before a cut or a syntax error', async () => {
    const start = `[\n${JSON.stringify(one)},\n{"id": 2,`;
    expect(await readFile(start)).toMatchObject({ handles: ['p1'], problems: [problemAt(3, 'breaks off')] });
    expect(await readFile(`${start} oops}]`)).toMatchObject({
      handles: ['p1'],
      problems: [problemAt(3, 'not valid JSON')],
    });
  });

  test('does not round an id that is too long', async () => {
    await expect(readFile(JSON.stringify([one]).replace('"id":1', '"id":9007199254740993'))).rejects.toThrow(
      '2^53',
    );
  });

  test('refuses prices in cents', async () => {
    const outcome = await readFile(JSON.stringify({ ...one, price_min: 550, price_varies: false }));
    expect(outcome).toMatchObject({ handles: [], problems: [problemAt(1, 'cents')] });
  });
});

describe('the JSONL of a bulk operation', () => {
  const gid = (type: string, id: number) => `gid://shopify/${type}/${id}`;
  const parent = (id: number) => ({ id: gid('Product', id), handle: `p${id}`, title: 'T', status: 'ACTIVE' });
  const variant = (id: number, of: number) => ({
    id: gid('ProductVariant', id),
    price: '5.00',
    selectedOptions: [{ name: 'Size', value: `${id}` }],
    __parentId: gid('Product', of),
  });

  test('joins children that are far from their parents', async () => {
    const __parentId = gid('Product', 1);
    const { products, problems } = await readFile(
      jsonl(
        { ...parent(1), descriptionHtml: '<p>Hi</p>', publishedAt: null },
        {
          ...variant(11, 1),
          inventoryPolicy: 'CONTINUE',
          inventoryItem: { tracked: true, unitCost: { amount: '2.0' } },
        },
        parent(2),
        variant(21, 2),
        variant(12, 1),
        { url: 'a.jpg', altText: 'Front', __parentId },
        { id: gid('Collection', 5), image: { url: 'banner.jpg' }, __parentId },
        { namespace: 'custom', key: 'care', type: 'single_line_text_field', value: 'Rinse', __parentId },
        {
          location: { id: gid('Location', 7) },
          quantities: [{ name: 'available', quantity: 3 }],
          __parentId: gid('ProductVariant', 11),
        },
      ),
    );
    expect(problems).toEqual([]);
    expect(products).toMatchObject([
      {
        id: 1,
        body_html: '<p>Hi</p>',
        published_at: null,
        options: [{ name: 'Size' }],
        images: [{ src: 'a.jpg', alt: 'Front' }],
        metafields: [{ key: 'care', value: 'Rinse' }],
        variants: [
          { id: 11, option1: '11', cost: '2.0', inventory_policy: 'continue', inventory_levels: { 7: 3 } },
          { id: 12 },
        ],
      },
      { id: 2, published_at: undefined, variants: [{ id: 21 }] },
    ]);
  });

  test.for<[string, string, string[], string]>([
    ['a cut within a child', '{"id":"gid://shopify/ProductVariant/22","pri', ['p1'], 'breaks off'],
    ['a cut within the next product', '{"id":"gid://shopify/Product/3","han', ['p1', 'p2'], 'breaks off'],
    ['a broken child', jsonl(variant(12, 1)).replace('"5.00"', 'NaN'), ['p2'], 'not a JSON object'],
    ['a line of other text', 'done\n', ['p1', 'p2'], 'not a JSON object'],
    ['an orphan', jsonl(variant(91, 9)), ['p1', 'p2'], 'not on an earlier line'],
  ])('reports %s', async ([, rest, whole, words]) => {
    const { handles, problems } = await readFile(
      jsonl(parent(1), variant(11, 1), parent(2), variant(21, 2)) + rest,
    );
    expect(handles).toEqual(whole);
    expect(problems).toContainEqual(problemAt(5, words));
  });
});
