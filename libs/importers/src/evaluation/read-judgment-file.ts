import { lineProblem, type LineProblem } from '../files/line-problem.js';
import { readTableFile } from '../tables/read-table.js';
import type { ImportOptions, TableLayout } from '../tables/table-layout.js';
import type { TableRow } from '../tables/table-row.js';

/** How good an answer a product is to a query. */
export interface Judgment {
  readonly kind: 'judgment';
  readonly query: string;
  readonly product: string;
  readonly title?: string;
  readonly description?: string;
  readonly grade: number;
}

type Column = 'query' | 'product' | 'title' | 'description' | 'grade';

const LAYOUT: TableLayout<Column> = {
  headings: {
    query: ['Query', 'Search term', 'Search'],
    product: ['Product', 'Product id', 'Product uid', 'Handle'],
    title: ['Title', 'Product title', 'Product name'],
    description: ['Description', 'Product description'],
    grade: ['Grade', 'Relevance', 'Rating', 'Label'],
  },
  required: ['query', 'grade'],
  amounts: ['grade'],
};

/** Reads a table of query, product and grade. */
export function readJudgmentFile(
  source: AsyncIterable<Uint8Array>,
  options: ImportOptions,
): AsyncGenerator<Judgment | LineProblem> {
  return readTableFile(source, LAYOUT, options, (rows) => rows.flatMap(readRow));
}

function readRow(row: TableRow<Column>): (Judgment | LineProblem)[] {
  const [query, title, grade] = [row.text('query'), row.text('title'), row.decimal('grade')];
  const product = row.statedCode('product') || title;
  if (row.problems.length) return row.problems;
  if (query === undefined || product === undefined || grade === undefined)
    return [lineProblem(row.line, 'The row needs a query, a product and a grade.')];
  return [
    { kind: 'judgment', query, product, title, description: row.text('description'), grade: Number(grade) },
  ];
}
