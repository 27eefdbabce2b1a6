import type { Range, ValueCount } from '@planogram/planner';
import type { Column } from './column.js';
import type { Field } from './listing-table.js';
import type { Predicate } from './predicate.js';

interface Tally {
  readonly value: number;
  count: number;
  /** The list that it was last counted for, so that a value on several variants counts once. */
  turn: number;
}

/** How many rows have each value; with `onVariant`, on a variant that passes it. */
export function countValues(
  rows: Uint32Array,
  field: Field | undefined,
  onVariant?: Predicate,
): ValueCount[] {
  if (!field) return [];
  const { column, dictionary } = field;
  const { pool } = column;
  const byId: (Tally | undefined)[] = dictionary ? new Array<undefined>(dictionary.spellings.length) : [];
  const byNumber = new Map<number, Tally>();
  const tallies: Tally[] = [];
  const [counted, weights] = onVariant ? [rows, undefined] : distinctLists(rows, column);
  for (let turn = 0; turn < counted.length; turn++) {
    const row = counted[turn] as number;
    const start = column.startOf(row);
    const weight = weights?.[start] ?? 1;
    for (let variant = 0; variant < (pool[start] as number); variant++) {
      const value = pool[start + 1 + variant] as number;
      if (Number.isNaN(value) || (onVariant && !onVariant(row, variant))) continue;
      let tally = dictionary ? byId[value | 0] : byNumber.get(value);
      if (!tally) {
        tallies.push((tally = { value, count: 0, turn: -1 }));
        if (dictionary) byId[value | 0] = tally;
        else byNumber.set(value, tally);
      }
      if (tally.turn !== turn) tally.count += weight;
      tally.turn = turn;
    }
  }
  return tallies.map(({ value, count }) => ({ value: dictionary?.spellings[value] ?? value, count }));
}

/** One row for each list that the rows have, and by the list's start, how many rows share it. */
function distinctLists(
  rows: Uint32Array,
  column: Column,
): [representatives: Uint32Array, weights: Uint32Array] {
  const weights = new Uint32Array(column.used);
  const representatives = new Uint32Array(rows.length);
  let found = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    if ((weights[column.startOf(row)] as number)++ === 0) representatives[found++] = row;
  }
  return [representatives.subarray(0, found), weights];
}

export function rangeOf(rows: Uint32Array, field: Field | undefined): Range | undefined {
  if (!field) return undefined;
  const { column } = field;
  const { pool } = column;
  let [min, max] = [Infinity, -Infinity];
  for (let index = 0; index < rows.length; index++) {
    const start = column.startOf(rows[index] as number);
    for (let at = start + (pool[start] as number); at > start; at--) {
      const value = pool[at] as number;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return min <= max ? { min, max } : undefined;
}
