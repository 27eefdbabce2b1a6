import { Problem } from '@planogram/problems';
import { lineProblem, type LineProblem } from '../files/line-problem.js';
import { readTableFile } from '../tables/read-table.js';
import type { ImportOptions, TableLayout } from '../tables/table-layout.js';
import type { TableRow } from '../tables/table-row.js';

interface ImportedBasket {
  readonly kind: 'basket';
  /** In milliseconds. */
  readonly at: number;
  readonly items: readonly string[];
}

type Column = 'order' | 'time' | 'items' | 'item' | 'itemName';

const LAYOUT: TableLayout<Column> = {
  headings: {
    order: ['Invoice', 'Invoice no', 'Order', 'Order id', 'Basket', 'Basket id', 'Name', 'Id'],
    time: ['Time', 'Created at', 'Date', 'Invoice date', 'Timestamp'],
    items: ['Items', 'Products'],
    item: ['Item', 'Product', 'Product id', 'SKU', 'Stock code', 'Lineitem sku'],
    itemName: ['Lineitem name'],
  },
  required: ['order', 'time'],
  dates: ['time'],
  groupBy: 'order',
};

/** Reads a table of order, time, and either all its items with spaces between them or one item a row. */
export function readBasketFile(
  source: AsyncIterable<Uint8Array>,
  options: ImportOptions,
): AsyncGenerator<ImportedBasket | LineProblem> {
  return readTableFile(source, LAYOUT, options, readBasket);
}

function readBasket(rows: readonly TableRow<Column>[]): (ImportedBasket | LineProblem)[] {
  const [first] = rows as [TableRow<Column>];
  if (!(['items', 'item', 'itemName'] as const).some((column) => first.hasColumn(column)))
    throw new Problem('invalid', 'A baskets file needs a column "items", or "item" with one item a row.');
  // Sorting a spreadsheet can move the row with the time below the others.
  const dated = rows.find((row) => row.text('time')) ?? first;
  const time = dated.date('time');
  if (time === undefined)
    return dated.problems.length ? dated.problems : [lineProblem(first.line, 'The basket has no time.')];
  const items = rows.flatMap(
    (row) => row.code('items')?.split(/\s+/) ?? (row.statedCode('item') || row.text('itemName')) ?? [],
  );
  if (items.length === 0) return [lineProblem(first.line, 'The basket has no items.')];
  return [{ kind: 'basket', at: Date.parse(time), items }];
}
