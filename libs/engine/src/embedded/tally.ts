import type { Range, ValueCount } from '@planogram/planner';
import type { Field } from './listing-table.js';
import type { Predicate } from './predicate.js';

/** How many rows have each value; with `onVariant`, on a variant that passes it. */
export function countValues(
  rows: Uint32Array,
  field: Field | undefined,
  onVariant?: Predicate,
): ValueCount[] {
  if (!field) return [];
  return field.dictionary
    ? countText(rows, field, field.dictionary.spellings, onVariant)
    : countNumbers(rows, field, onVariant);
}

function countText(
  rows: Uint32Array,
  { column }: Field,
  spellings: readonly string[],
  onVariant?: Predicate,
): ValueCount[] {
  const { pool } = column;
  const counts = new Uint32Array(spellings.length);
  const countedFor = new Int32Array(spellings.length).fill(-1);
  const seen: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    const start = column.startOf(row);
    const length = pool[start] as number;
    for (let variant = 0; variant < length; variant++) {
      const value = pool[start + 1 + variant] as number;
      const id = value | 0;
      if (id !== value || countedFor[id] === index || (onVariant && !onVariant(row, variant))) continue;
      countedFor[id] = index;
      if ((counts[id] as number)++ === 0) seen.push(id);
    }
  }
  return seen.map((id) => ({ value: spellings[id] as string, count: counts[id] as number }));
}

function countNumbers(rows: Uint32Array, { column }: Field, onVariant?: Predicate): ValueCount[] {
  const { pool } = column;
  const tallies = new Map<number, { value: number; count: number; countedFor: number }>();
  for (const row of rows) {
    const start = column.startOf(row);
    for (let variant = 0; variant < (pool[start] as number); variant++) {
      const value = pool[start + 1 + variant] as number;
      if (Number.isNaN(value) || (onVariant && !onVariant(row, variant))) continue;
      const tally = tallies.get(value);
      if (!tally) tallies.set(value, { value, count: 1, countedFor: row });
      else if (tally.countedFor !== row) [tally.count, tally.countedFor] = [tally.count + 1, row];
    }
  }
  return [...tallies.values()];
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
