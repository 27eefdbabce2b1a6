import { lineProblem, type LineProblem } from '../files/line-problem.js';
import { looksLikeJson, readJsonRecords } from '../files/read-json-records.js';
import { TextFile } from '../files/text-file.js';
import { PRODUCT_TABLE } from '../products/product-table.js';
import { hasHeader } from '../tables/find-header.js';
import { readTable } from '../tables/read-table.js';
import type { ImportOptions, TableLayout } from '../tables/table-layout.js';
import type { TableRow } from '../tables/table-row.js';

export interface ImportedOrder {
  readonly kind: 'order';
  readonly line: number;
  /** In Shopify's REST shape, unchecked. An item may name its product by `sku` or `name` alone. */
  readonly order: unknown;
  /** Where each item stands, if the format has a line for each. */
  readonly itemLines?: readonly number[];
}

// No column with a person's name, e-mail or address is read. In Shopify's export, "Name" is the order's number.
const HEADINGS = {
  name: ['Order name', 'Order number', 'Order', 'Name'],
  id: ['Id', 'Order id'],
  createdAt: ['Created at', 'Processed at', 'Date', 'Paid at'],
  cancelledAt: ['Cancelled at', 'Canceled at'],
  attributes: ['Note attributes'],
  productId: ['Lineitem product id', 'Product id'],
  sku: ['Lineitem sku', 'SKU'],
  title: ['Lineitem name', 'Lineitem title', 'Product title'],
  quantity: ['Lineitem quantity', 'Quantity'],
  price: ['Lineitem price', 'Price'],
} as const;

type Column = keyof typeof HEADINGS;

const ITEM_COLUMNS: readonly Column[] = ['sku', 'title', 'productId', 'quantity'];

const LAYOUT: TableLayout<Column> = {
  headings: HEADINGS,
  required: ['name', 'createdAt', 'quantity', 'price'],
  amounts: ['price'],
  dates: ['createdAt', 'cancelledAt'],
  groupBy: 'name',
  groupStart: 'createdAt',
  isPersonal: true,
};

// A spreadsheet shortens a long id to 5.12345E+12, and may then write that out as 5123450000000.
const WHOLE_ID = /^\d+(?<!0{6})(?=(?:\.0+)?$)/;
const ORDER_NUMBER = /^(?=.*\d)[^@]+$/;

/** Reads Shopify's order export, or orders as JSON, gzipped or not. */
export function readOrderFile(
  source: AsyncIterable<Uint8Array>,
  options: ImportOptions,
): AsyncGenerator<ImportedOrder | LineProblem> {
  return TextFile.read(source, async function* (file) {
    options.onLineCount?.(await file.countLines());
    if (looksLikeJson(await file.head())) {
      for await (const item of readJsonRecords(file, { noun: 'order', fields: ['line_items'] }))
        yield item.kind === 'problem' ? item : { kind: 'order', line: item.line, order: item.value };
    } else {
      for await (const item of readTable(file, LAYOUT, options))
        yield* item.kind === 'problem' ? [item] : orderOfRows(item.rows);
    }
  });
}

/** From the start of a file, whether it holds orders rather than products. */
export async function holdsOrders(start: AsyncIterable<Uint8Array>): Promise<boolean> {
  const heads = TextFile.read(start, async function* (file) {
    yield await file.head();
  });
  for await (const head of heads) {
    if (looksLikeJson(head)) return /"line_items"\s*:/.test(head);
    // An export that lacks a column is still one of orders, and is refused as such.
    return !hasHeader(head, PRODUCT_TABLE) && hasHeader(head, { ...LAYOUT, required: ['name', 'quantity'] });
  }
  return false;
}

function orderOfRows(rows: readonly TableRow<Column>[]): (ImportedOrder | LineProblem)[] {
  const [first] = rows as [TableRow<Column>];
  const rowWith = (column: Column): TableRow<Column> => rows.find((row) => row.text(column)) ?? first;
  // Other rows carry a shipping line or a payment.
  const items = rows.filter((row) => ITEM_COLUMNS.some((column) => row.text(column)));
  const name = first.read('name', (value) =>
    ORDER_NUMBER.test(value) ? { value } : { fault: "is not an order's number, such as #1001" },
  );
  const order = {
    // Without one, the order's number stands in.
    id: WHOLE_ID.exec(rowWith('id').code('id') ?? '')?.[0],
    name,
    created_at: rowWith('createdAt').date('createdAt'),
    cancelled_at: rowWith('cancelledAt').date('cancelledAt'),
    note_attributes: rowWith('attributes').text('attributes')?.split('\n').flatMap(attributeOf),
    line_items: items.map(itemOfRow),
  };
  if (!rowWith('createdAt').text('createdAt')) first.reject('createdAt', 'no row of this order has one');
  if (items.length === 0) return [lineProblem(first.line, 'No row of this order names a product')];
  const problems = rows.flatMap((row) => row.problems);
  return problems.length
    ? problems
    : [{ kind: 'order', line: first.line, order, itemLines: items.map(({ line }) => line) }];
}

function itemOfRow(row: TableRow<Column>): object {
  for (const column of ['quantity', 'price'] as const)
    if (!row.code(column)) row.reject(column, 'is required for every item');
  return {
    product_id: row.code('productId'),
    sku: row.code('sku'),
    name: row.text('title'),
    quantity: row.wholeNumber('quantity'),
    price: row.amount('price'),
  };
}

function attributeOf(line: string): object[] {
  const [name, value] =
    /^([^:]+):(.*)/
      .exec(line)
      ?.slice(1)
      .map((part) => part.trim()) ?? [];
  return name && value ? [{ name, value }] : [];
}
