import { lineProblem, type LineProblem } from '../files/line-problem.js';
import { readTableFile } from '../tables/read-table.js';
import type { ImportOptions, TableLayout } from '../tables/table-layout.js';
import { TableRow } from '../tables/table-row.js';

/** That a session opened a product. */
export interface ImportedView {
  readonly kind: 'view';
  readonly session: string;
  readonly product: string;
  /** In milliseconds. */
  readonly at: number;
}

type Column = 'session' | 'product' | 'time';

const LAYOUT: TableLayout<Column> = {
  headings: {
    session: ['Session', 'Session id', 'Visit', 'Visit id'],
    product: ['Product', 'Product id', 'Item', 'Item id', 'Handle', 'SKU'],
    time: ['Time', 'Timestamp', 'Date', 'Created at'],
  },
  required: ['session', 'product', 'time'],
  dates: ['time'],
};

/** Reads a table of session, product and time, with one view a row. */
export function readSessionFile(
  source: AsyncIterable<Uint8Array>,
  options: ImportOptions,
): AsyncGenerator<ImportedView | LineProblem> {
  return readTableFile(source, LAYOUT, options, (rows) => rows.flatMap(readRow));
}

function readRow(row: TableRow<Column>): (ImportedView | LineProblem)[] {
  const [session, product, at] = [
    row.statedCode('session'),
    row.statedCode('product'),
    Date.parse(row.date('time') ?? ''),
  ];
  if (row.problems.length) return row.problems;
  if (!session || !product || Number.isNaN(at))
    return [lineProblem(row.line, 'The row needs a session, a product and a time.')];
  return [{ kind: 'view', session, product, at }];
}
