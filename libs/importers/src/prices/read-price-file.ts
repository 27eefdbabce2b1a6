import { parseId, type Amount } from '@planogram/catalog';
import { Problem } from '@planogram/problems';
import { lineProblem, type LineProblem } from '../files/line-problem.js';
import { TextFile } from '../files/text-file.js';
import { readTable } from '../tables/read-table.js';
import type { ImportOptions, TableLayout } from '../tables/table-layout.js';
import type { TableRow } from '../tables/table-row.js';

/** One row of a price list. It names its variant in at least one way. */
export interface ImportedPrice {
  readonly kind: 'price';
  readonly line: number;
  readonly variantId?: number;
  readonly sku?: string;
  readonly price: Amount;
  /** Null for a blank cell, and absent if the file has no such column. */
  readonly compareAtPrice?: Amount | null;
}

type Column = 'variantId' | 'sku' | 'price' | 'compareAtPrice';

const LAYOUT: TableLayout<Column> = {
  headings: {
    variantId: ['Variant ID', 'ID'],
    sku: ['SKU', 'Variant SKU'],
    price: ['Price', 'Fixed price', 'Variant Price'],
    compareAtPrice: ['Compare-at price', 'Compare at', 'Variant Compare At Price'],
  },
  required: ['price'],
  amounts: ['price', 'compareAtPrice'],
};

/** Reads a CSV of SKU or variant id, price and compare-at price. */
export function readPriceFile(
  source: AsyncIterable<Uint8Array>,
  options: ImportOptions,
): AsyncGenerator<ImportedPrice | LineProblem> {
  return TextFile.read(source, async function* (file) {
    for await (const item of readTable(file, LAYOUT, options)) {
      if (item.kind === 'problem') yield item;
      else yield* item.rows.flatMap(readRow);
    }
  });
}

function readRow(row: TableRow<Column>): (ImportedPrice | LineProblem)[] {
  if (!row.hasColumn('sku') && !row.hasColumn('variantId')) {
    throw new Problem('invalid', 'A price list needs a column "SKU" or "Variant ID", beside "Price".');
  }
  const variantId = row.read('variantId', (text) => {
    // A data frame writes a column of ids that has blanks as decimals.
    const value = parseId(text.replace(/\.0+$/, ''));
    return value === undefined
      ? { fault: 'is no id. A spreadsheet may have shortened it: format the column as text' }
      : { value };
  });
  const [sku, price, compareAtPrice] = [row.code('sku'), row.amount('price'), row.amount('compareAtPrice')];
  if (row.problems.length) return row.problems;
  if (variantId === undefined && sku === undefined)
    return [lineProblem(row.line, 'The row has neither a SKU nor a variant id.')];
  if (price === undefined) return [lineProblem(row.line, 'The row has no price.')];
  const blank = row.hasColumn('compareAtPrice') ? null : undefined;
  return [{ kind: 'price', line: row.line, variantId, sku, price, compareAtPrice: compareAtPrice ?? blank }];
}
