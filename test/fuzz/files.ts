import { readOrderFile, readPriceFile, readProductFile } from '@planogram/importers';
import fc from 'fast-check';

/** One product, order or price: what a file must give back. */
export interface Entry {
  key: number;
  text: string;
  prices: string[];
}

export interface Format {
  name: string;
  kind: 'products' | 'orders' | 'prices';
  read: (source: AsyncIterable<Uint8Array>, options: any) => AsyncIterable<any>;
  write: (entries: Entry[]) => string;
  /** What was read of an entry, and what should have been. */
  found: (item: any) => unknown[];
  expected?: (entry: Entry) => unknown[];
}

const text = fc
  .array(fc.constantFrom(...'a é € ’ , ; " \\ { } [ \n'.split(' '), ' '), { maxLength: 5 })
  .map((characters) => `A${characters.join('')}z`);
const prices = fc.array(fc.constantFrom('5.00', '12.50', '1999.99'), { minLength: 1, maxLength: 3 });

export const entries = fc
  .array(fc.record({ text, prices }), { minLength: 1, maxLength: 4 })
  .map((all) => all.map((entry, index): Entry => ({ ...entry, key: 101 + index })));

const cell = (value: unknown) =>
  /[",;\n]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : value;
const table = (header: string, rows: unknown[][]) =>
  `${header}\n${rows.map((row) => `${row.map(cell).join()}\n`).join('')}`;
const lines = (values: unknown[]) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

export const productOf = ({ key, text: title, prices: all }: Entry) => ({
  id: key,
  handle: `p${key}`,
  title,
  tags: ['a'],
  created_at: '2026-01-01',
  options: [{ name: 'Size' }],
  images: [{ src: 'a.png' }],
  metafields: [{ namespace: 'custom', key: 'grams', type: 'number_integer', value: '5' }],
  variants: all.map((price, index) => ({ id: key * 10 + index, option1: `S${index}`, price })),
});

export const orderOf = ({ key, text: name, prices: all }: Entry) => ({
  name: `#${key}`,
  created_at: '2026-01-02T10:00:00Z',
  customer: { id: 7 },
  line_items: all.map((price) => ({ product_id: 1, name, quantity: 2, price })),
});

export const bulkLinesOf = ({ key, text: title, prices: all }: Entry) => [
  { id: `gid://shopify/Product/${key}`, handle: `p${key}`, title, options: [{ name: 'Size' }] },
  ...all.map((price, index) => ({
    id: `gid://shopify/ProductVariant/${key * 10 + index}`,
    position: index + 1,
    price,
    selectedOptions: [{ name: 'Size', value: `S${index}` }],
    __parentId: `gid://shopify/Product/${key}`,
  })),
];

const PRODUCTS = {
  kind: 'products',
  read: readProductFile,
  found: ({ product }: any) => [
    Number(product.handle.slice(1)),
    product.title,
    product.variants.map(({ price }: any) => price),
  ],
} as const;

const ORDERS = {
  kind: 'orders',
  read: readOrderFile,
  found: ({ order }: any) => [
    Number(order.name.slice(1)),
    order.line_items[0].name,
    order.line_items.map(({ price }: any) => price),
  ],
} as const;

export const FORMATS: Format[] = [
  {
    ...PRODUCTS,
    name: 'product CSV',
    write: (all) =>
      table(
        'Handle,Title,Option1 Name,Option1 Value,Variant Price,Variant Inventory Qty',
        all.flatMap(({ key, text: title, prices: each }) =>
          each.map((price, index) => [
            `p${key}`,
            index ? '' : title,
            index ? '' : 'Size',
            `S${index}`,
            price,
            3,
          ]),
        ),
      ),
  },
  { ...PRODUCTS, name: 'product JSON', write: (all) => JSON.stringify({ products: all.map(productOf) }) },
  { ...PRODUCTS, name: 'products on lines', write: (all) => lines(all.map(productOf)) },
  { ...PRODUCTS, name: 'bulk JSONL', write: (all) => lines(all.flatMap(bulkLinesOf)) },
  {
    ...ORDERS,
    name: 'order CSV',
    write: (all) =>
      table(
        'Name,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem product id',
        all.flatMap(({ key, text: name, prices: each }) =>
          each.map((price) => [`#${key}`, '2026-01-02 10:00:00 +0100', 2, name, price, 1]),
        ),
      ),
  },
  { ...ORDERS, name: 'order JSON', write: (all) => JSON.stringify({ orders: all.map(orderOf) }, null, 1) },
  { ...ORDERS, name: 'orders on lines', write: (all) => lines(all.map(orderOf)) },
  {
    name: 'price CSV',
    kind: 'prices',
    read: readPriceFile,
    write: (all) =>
      table(
        'Variant ID,SKU,Price',
        all.map(({ key, text: sku, prices: [price] }) => [key, sku, price]),
      ),
    found: ({ variantId, sku, price }) => [variantId, sku, price],
    expected: ({ key, text: sku, prices: [price] }) => [key, sku, price],
  },
];
