import { Problem } from '@planogram/problems';

export const MAX_FILE_BYTES = 2 * 1024 ** 3;

/** A row, a line or a product is held in memory whole. */
export const MAX_RECORD_BYTES = 32 * 1024 ** 2;
export const RECORD_LIMIT = 'the limit of 32 MiB';

/** More than a spreadsheet has. Past it, a row's separators are read as part of its last cell. */
export const MOST_CELLS = 20_000;

export function checkFileSize(bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const named = limit === MAX_FILE_BYTES ? '2 GiB' : `${limit} bytes`;
  throw new Problem(
    'too_large',
    `The file is over the limit of ${named}, which also holds once it is unpacked`,
  );
}
