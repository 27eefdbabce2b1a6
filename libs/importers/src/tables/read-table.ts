import { GroupSpool } from '../files/group-spool.js';
import type { TextFile } from '../files/text-file.js';
import { findHeader } from './find-header.js';
import type { ImportOptions, TableLayout } from './table-layout.js';
import { TableReader, type SpooledRow, type TableItem } from './table-reader.js';

/**
 * Reads delimited text as groups of rows, in the order of their first rows.
 * A group that has a broken row, or may have lost one, comes as problems instead.
 */
export async function* readTable<Column extends string>(
  file: TextFile,
  layout: TableLayout<Column>,
  options: ImportOptions,
): AsyncGenerator<TableItem<Column>> {
  const header = findHeader(await file.head(), layout);
  const spool = await GroupSpool.create<SpooledRow>();
  try {
    const reader = new TableReader(file, header, layout, spool, options);
    await reader.collect();
    yield* reader.items();
  } finally {
    await spool.close();
  }
}
