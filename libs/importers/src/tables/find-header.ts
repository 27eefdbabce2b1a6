import { Problem, quote } from '@planogram/problems';
import { parse } from 'csv-parse/sync';
import { MOST_CELLS } from '../files/limits.js';
import type { TableLayout } from './table-layout.js';

const DELIMITERS = [',', ';', '\t', '|'];
const DECLARED_DELIMITER = /^"?sep=(.)/i;
const MOST_LINES_ABOVE = 50;
const LONGEST_HEADING = 1000;

export interface Header<Column extends string> {
  readonly line: number;
  /** Where the rows begin, in characters. */
  readonly bodyOffset: number;
  readonly delimiter: string;
  readonly headings: readonly string[];
  readonly indexes: ReadonlyMap<Column, number>;
  readonly extraIndexes: readonly number[];
}

/** Finds the header and the delimiter together: the first line that some delimiter splits into the required columns. */
export function findHeader<Column extends string>(head: string, layout: TableLayout<Column>): Header<Column> {
  const declared = DECLARED_DELIMITER.exec(head)?.slice(1) ?? [];
  let fewestMissing = layout.required;
  let [bodyOffset, linesAbove, nearestLine] = [0, 0, 0];
  for (const [index, text] of head.split('\n').entries()) {
    bodyOffset += text.length + 1;
    if (!/\p{L}/u.test(text)) continue;
    if (++linesAbove > MOST_LINES_ABOVE) break;
    for (const delimiter of [...declared, ...DELIMITERS]) {
      const headings = splitLine(text, delimiter).map((heading) => heading.normalize('NFKC'));
      const indexes = findColumns(headings, layout);
      const missing = layout.required.filter((column) => !indexes.has(column));
      if (missing.length < fewestMissing.length) [fewestMissing, nearestLine] = [missing, index + 1];
      if (missing.length > 0) continue;
      const extraIndexes = headings.flatMap((heading, at) =>
        heading.length <= LONGEST_HEADING && layout.extraHeadings?.test(heading) ? [at] : [],
      );
      return checked({ line: index + 1, bodyOffset, delimiter, headings, indexes, extraIndexes });
    }
  }
  const names = fewestMissing.map((column) => layout.headings[column].map(quote).join(' or ')).join('; ');
  const where = nearestLine ? `The header on line ${nearestLine} lacks` : 'The file has no header line with';
  throw new Problem('invalid', `${where} these columns: ${names}`);
}

export function hasHeader<Column extends string>(head: string, layout: TableLayout<Column>): boolean {
  try {
    findHeader(head, layout);
    return true;
  } catch (error) {
    if (error instanceof Problem) return false;
    throw error;
  }
}

/** The cells of one line, or what can be made of them where its quotes do not pair. */
export function splitLine(text: string, delimiter: string): string[] {
  const split = (quotes: boolean): string[] =>
    parse(text, {
      delimiter,
      quote: quotes && '"',
      relax_quotes: true,
      ltrim: true,
      ignore_last_delimiters: MOST_CELLS,
    })[0] ?? [];
  const unquoted = (cell: string): string => cell.trim().replace(/^"|"$/g, '');
  try {
    return split(true).map(unquoted);
  } catch {
    return split(false).map(unquoted);
  }
}

function findColumns<Column extends string>(
  headings: readonly string[],
  layout: TableLayout<Column>,
): Map<Column, number> {
  const keys = headings.map(keyOf);
  const indexes = new Map<Column, number>();
  for (const column of Object.keys(layout.headings) as Column[]) {
    const index = layout.headings[column].map((name) => keys.indexOf(keyOf(name))).find((at) => at >= 0);
    if (index !== undefined) indexes.set(column, index);
  }
  return indexes;
}

function checked<Column extends string>(header: Header<Column>): Header<Column> {
  const keys = header.headings.map(keyOf);
  const repeated = [...header.indexes.values()].find((at) => keys.lastIndexOf(keys[at] ?? '') !== at);
  if (repeated === undefined) return header;
  const heading = quote(header.headings[repeated]);
  throw new Problem(
    'invalid',
    `The header on line ${header.line} has the column ${heading} twice. Remove one`,
  );
}

function keyOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
