import { isObject } from '@planogram/problems';

/**
 * A backup is gzipped, and gzip's checksum is what tells a damaged one. Inside are the signature with the format's
 * number, the header as a line of JSON, and then the rows of each table that it lists, in the text format of `COPY`.
 * Rows come in pieces, each after a line with its length, and a length of 0 ends the table.
 */
export const SIGNATURE = 'Planogram backup, format ';
export const FORMAT = 1;

export interface BackupHeader {
  readonly madeAt: string;
  readonly migrations: readonly string[];
  readonly tables: readonly SavedTable[];
}

export interface SavedTable {
  readonly name: string;
  readonly columns: readonly string[];
  /** By column, the last number that its sequence gave out, if it gave any. */
  readonly sequences: Readonly<Record<string, string>>;
}

export async function* encodeBackup(
  header: BackupHeader,
  rowsOf: (table: SavedTable) => AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  yield Buffer.from(`${SIGNATURE}${FORMAT}\n${JSON.stringify(header)}\n`);
  for (const table of header.tables) {
    for await (const piece of rowsOf(table)) yield Buffer.concat([Buffer.from(`${piece.length}\n`), piece]);
    yield Buffer.from('0\n');
  }
}

export function isHeader(value: unknown): value is BackupHeader {
  return (
    isObject(value) &&
    typeof value.madeAt === 'string' &&
    areNames(value.migrations) &&
    Array.isArray(value.tables) &&
    value.tables.every(isSavedTable)
  );
}

function isSavedTable(value: unknown): value is SavedTable {
  return (
    isObject(value) &&
    typeof value.name === 'string' &&
    areNames(value.columns) &&
    isObject(value.sequences) &&
    Object.values(value.sequences).every((last) => typeof last === 'string')
  );
}

function areNames(value: unknown): value is string[] {
  return Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string');
}
