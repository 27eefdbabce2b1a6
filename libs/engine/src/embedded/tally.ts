import type { Range, ValueCount } from '@planogram/planner';
import type { Predicate } from './predicate.js';
import type { SliceField } from './slice.js';

/** How many rows have each value; with `onVariant`, on a variant that passes it. */
export function countValues(
  rows: Uint32Array,
  field: SliceField | undefined,
  onVariant?: Predicate,
): ValueCount[] {
  if (!field) return [];
  const { dictionary } = field;
  if (dictionary && !onVariant) {
    const [counts, found]: [Uint32Array, ValueCount[]] = [field.idLists.count(rows), []];
    counts.forEach((count, id) => count && found.push({ value: dictionary.spellings[id] as string, count }));
    return found;
  }
  const tallies = countOneByOne(rows, field, onVariant);
  return tallies.map(({ value, count }) => ({ value: dictionary?.spellings[value] ?? value, count }));
}

function countOneByOne(
  rows: Uint32Array,
  field: SliceField,
  onVariant?: Predicate,
): { value: number; count: number }[] {
  const { pool, starts } = field;
  const tallies = new Map<number, { value: number; count: number; countedFor: number }>();
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    const start = starts[row] as number;
    for (let variant = 0; variant < (pool[start] as number); variant++) {
      const value = pool[start + 1 + variant] as number;
      if (Number.isNaN(value) || (onVariant && !onVariant(row, variant))) continue;
      const tally = tallies.get(value);
      if (!tally) tallies.set(value, { value, count: 1, countedFor: row });
      else if (tally.countedFor !== row) {
        tally.count++;
        tally.countedFor = row;
      }
    }
  }
  return [...tallies.values()];
}

export function rangeOf(rows: Uint32Array, field: SliceField | undefined): Range | undefined {
  if (!field) return undefined;
  const { pool, starts } = field;
  let [min, max] = [Infinity, -Infinity];
  for (let index = 0; index < rows.length; index++) {
    const start = starts[rows[index] as number] as number;
    for (let at = start + (pool[start] as number); at > start; at--) {
      const value = pool[at] as number;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return min <= max ? { min, max } : undefined;
}
