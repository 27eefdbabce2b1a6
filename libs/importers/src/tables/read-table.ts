import { GroupSpool } from '../files/group-spool.js';
import type { LineProblem } from '../files/line-problem.js';
import { readUpload, type Upload } from '../files/read-upload.js';
import { findHeader, tablesOf, type Header } from './find-header.js';
import type { ImportOptions, TableLayout } from './table-layout.js';
import { TableReader, type SpooledRow, type TableItem } from './table-reader.js';
import type { TableRow } from './table-row.js';

/** Reads an upload that can only be a table, into what each group of its rows stands for. */
export function readTableFile<Column extends string, Item>(
  source: AsyncIterable<Uint8Array>,
  layout: TableLayout<Column>,
  options: ImportOptions,
  readGroup: (rows: readonly TableRow<Column>[]) => Iterable<Item>,
): AsyncGenerator<Item | LineProblem> {
  return readUpload(source, options, async function* (file) {
    for await (const item of readTable(file, layout, options))
      yield* item.kind === 'problem' ? [item] : readGroup(item.rows);
  });
}

/** Reads delimited text or a workbook that has this layout. */
export async function* readTable<Column extends string>(
  file: Upload,
  layout: TableLayout<Column>,
  options: ImportOptions,
): AsyncGenerator<TableItem<Column>> {
  yield* readRows(await findHeader(tablesOf(file, layout), layout), options);
}

/**
 * The rows below a header as groups, in the order of their first rows.
 * A group that has a broken row, or may have lost one, comes as problems instead.
 */
export async function* readRows<Column extends string>(
  header: Header<Column>,
  options: ImportOptions,
): AsyncGenerator<TableItem<Column>> {
  const spool = await GroupSpool.create<SpooledRow>();
  try {
    const reader = new TableReader(header, spool, options);
    await reader.collect();
    yield* reader.items();
  } finally {
    await spool.close();
  }
}
