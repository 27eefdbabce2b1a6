// Sets of rows or variants, as ascending arrays that last for one scan.
import { scratchList } from './scratch.js';

/** The rows that are not among some of them. */
export function withoutRows(rows: Uint32Array, taken: Uint32Array): Uint32Array {
  if (taken.length === 0) return rows;
  const left = scratchList(rows.length - taken.length);
  for (let index = 0, passed = 0; index < rows.length; index++) {
    if (passed < taken.length && rows[index] === taken[passed]) passed++;
    else left[index - passed] = rows[index] as number;
  }
  return left;
}

/** It leaps through the longer of the two, so a few rows are quickly held against very many. */
export function commonRows(left: Uint32Array, right: Uint32Array): Uint32Array {
  const [few, many] = left.length <= right.length ? [left, right] : [right, left];
  const common = scratchList(few.length);
  let [count, from] = [0, 0];
  for (let index = 0; index < few.length; index++) {
    const row = few[index] as number;
    for (let leap = 1; leap > 0;) {
      const isBefore = from + leap <= many.length && (many[from + leap - 1] as number) < row;
      if (isBefore) from += leap;
      leap = isBefore ? leap * 2 : leap >> 1;
    }
    if (many[from] === row) common[count++] = row;
  }
  return common.subarray(0, count);
}

/** Of sets that may have rows in common. Halves are merged, so that many small sets cost little more than one. */
export function uniteRows(sets: readonly Uint32Array[]): Uint32Array {
  if (sets.length === 1) return sets[0] as Uint32Array;
  const [left, right] = [uniteRows(sets.slice(0, sets.length >> 1)), uniteRows(sets.slice(sets.length >> 1))];
  const united = scratchList(left.length + right.length);
  let [first, second, count] = [0, 0, 0];
  while (first < left.length && second < right.length) {
    const order = (left[first] as number) - (right[second] as number);
    united[count++] = order <= 0 ? (left[first++] as number) : (right[second] as number);
    if (order >= 0) second++;
  }
  const rest = first < left.length ? left.subarray(first) : right.subarray(second);
  united.set(rest, count);
  return united.subarray(0, count + rest.length);
}

/** The rows below `end` that are not among these. */
export function complementOf(rows: Uint32Array, end: number): Uint32Array {
  const others = scratchList(end - rows.length);
  for (let index = 0, row = 0, filled = 0; filled < others.length; index++, row++) {
    const next = index < rows.length ? (rows[index] as number) : end;
    while (row < next) others[filled++] = row++;
  }
  return others;
}
