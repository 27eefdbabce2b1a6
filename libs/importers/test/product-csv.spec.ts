import { describe, expect, test } from 'vitest';
import { problemAt, readFile } from './read-file.js';

const HEADER = 'Handle,Title,Option1 Value,Variant Price\n';

describe('a product', () => {
  test('has its images in order, and an image-only row is no variant', async () => {
    const { products } = await readFile(
      'Handle,Title,Price,Image Src,Image Position,Image Alt Text,Variant Image\na,A,5,back.jpg,2,Back,side.jpg\na,,,front.jpg,1,,\n',
    );
    expect(products[0]!.images.map(({ src, alt }) => [src, alt])).toEqual([
      ['front.jpg', ''],
      ['back.jpg', 'Back'],
      ['side.jpg', ''],
    ]);
    expect(products[0]!.variants).toMatchObject([{ featured_image: { src: 'side.jpg' } }]);
  });

  test('has status, cost and untyped metafields, and no ids or times', async () => {
    const { products } = await readFile(
      'Handle,Title,Price / Canada,Price,Cost per item,Status,Care (product.metafields.custom.careNote)\na,A,9,5,2.50,Draft,Rinse\n',
    );
    expect(products).toMatchObject([
      {
        id: undefined,
        created_at: undefined,
        b2b_only: undefined,
        status: 'draft',
        metafields: [{ namespace: 'custom', key: 'careNote', type: undefined, value: 'Rinse' }],
        variants: [{ id: undefined, price: '5.00', cost: '2.50' }],
      },
    ]);
  });

  test('is tracked only with a tracker and a quantity column', async () => {
    const counted = await readFile(
      'Handle,Title,Price,Inventory tracker,Inventory quantity,Continue selling when out of stock\na,A,5,shopify,-2,TRUE\nb,B,5,,0,deny\nc,C,5,shopify,,\n',
    );
    expect(counted.products.flatMap(({ variants }) => variants)).toMatchObject([
      { inventory_management: 'shopify', inventory_quantity: -2, inventory_policy: 'continue' },
      { inventory_management: undefined },
      { inventory_management: 'shopify', inventory_quantity: 0, inventory_policy: 'deny' },
    ]);
    const uncounted = await readFile('Handle,Title,Price,Inventory tracker\na,A,5,shopify\n');
    expect(uncounted.products[0]!.variants[0]!.inventory_management).toBeUndefined();
  });

  test('is whole in a large file that was sorted by another column', async () => {
    const rowsOf = (size: string) =>
      Array.from({ length: 3000 }, (_, n) => `p${n},${size === 'S' ? `Größe ${n}` : ''},${size},${n}\n`).join(
        '',
      );
    const { products, problems } = await readFile(HEADER + ['L', 'M', 'S'].map(rowsOf).join(''));
    expect(problems).toEqual([]);
    expect(
      products.map(({ title, variants }) => `${title}: ${variants.map((v) => `${v.option1} ${v.price}`)}`),
    ).toEqual(Array.from({ length: 3000 }, (_, n) => `Größe ${n}: S ${n}.00,L ${n}.00,M ${n}.00`));
  });

  test('keeps an unquoted inch mark, and counts a repeated row once', async () => {
    const { products } = await readFile(`${HEADER}a,5" nail,S,1\na,,S,1\n`);
    expect(products).toMatchObject([{ title: '5" nail', variants: [{ price: '1.00' }] }]);
  });
});

describe('a bad row withholds its product, and no other', () => {
  test.for([
    ['a,,M,free', '"free" is not an amount'],
    ['a,,M,', 'Variant Price: is required'],
    ['a,,M,-4', '"-4" is not an amount'],
    ['a,,M,4 EUR', 'must be in USD'],
    ['a,,M,"1,234"', '"1,234" could mean 1234 or 1.234'],
    ['a,,M,19,99', 'has 5 cells'],
    ['a,,S,7', 'the variant on line 2'],
    [',,M,7', 'Handle: is required'],
  ])('%s', async ([row, words]) => {
    const { handles, problems } = await readFile(
      `${HEADER}a,"Two\r\n""lines""",S,5\r\n\r\n${row}\r\nb,B,S,6\r\n`,
    );
    expect(problems).toEqual([problemAt(5, words!)]);
    expect(handles).toEqual(['b']);
  });

  test('a total is no product', async () => {
    const { handles, problems } = await readFile(`${HEADER}a,A,S,5\nTotal,,,5\n`);
    expect([handles, problems]).toEqual([['a'], [problemAt(3, 'Title: is required')]]);
  });
});

describe('a file that breaks off', () => {
  test.for<[string, string, string[], number]>([
    ['in a quote of a new product', 'c,"C,S,7\n', ['a', 'b'], 4],
    ['in a quote of the same product', 'b,,"M,7\n', ['a'], 4],
    ['in a quote above a later row of another', 'c,"C,S,7\na,,M,8\n', ['b'], 4],
    ['in a quote that a later row seems to close', 'c,"C,S,7\nd,"D",S,8\n', ['a', 'b'], 4],
    ['within a row', 'b,,M', ['a'], 4],
  ])('%s', async ([, rest, whole, line]) => {
    const { handles, problems } = await readFile(`${HEADER}a,A,S,5\nb,B,S,6\n${rest}`);
    expect(handles).toEqual(whole);
    expect(problems.map((problem) => problem.line)).toContain(line);
  });

  test('within its only row', async () => {
    const outcome = await readFile('Handle,Title,Price,Status\na,A,1');
    expect(outcome).toMatchObject({ handles: [], problems: [problemAt(2, 'break off')] });
  });

  test('within a handle', async () => {
    expect((await readFile(`${HEADER}cap,Cap,S,5\nshirt,Shirt,S,6\nshi`)).handles).toEqual(['cap']);
  });
});
