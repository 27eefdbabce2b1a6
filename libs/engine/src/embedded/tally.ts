import type { Range, ValueCount } from '@planogram/planner';
import { Dictionary } from './dictionary.js';
import type { SliceVariants } from './slice-variants.js';
import type { SliceField } from './slice.js';

/** Counts each value once for a row. It is given a row's values one after the other. */
interface Tally {
  add(row: number, value: number): void;
  readonly found: ValueCount[];
}

/** How many rows have each value. */
export function countValues(rows: Uint32Array, field: SliceField | undefined): ValueCount[] {
  if (!field) return [];
  const { dictionary, pool, starts } = field;
  if (dictionary?.compounds.size === 0) return spell(field.idLists.count(rows), dictionary);
  const tally = newTally(field);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    const start = starts[row] as number;
    for (let at = start + ((pool[start] as number) | 0); at > start; at--) tally.add(row, pool[at] as number);
  }
  return tally.found;
}

/** How many rows have each value on one of these variants. */
export function countOnVariants(
  variants: Uint32Array,
  field: SliceField | undefined,
  { rowOf, starts }: SliceVariants,
): ValueCount[] {
  if (!field) return [];
  const tally = newTally(field);
  for (let index = 0; index < variants.length; index++) {
    const variant = variants[index] as number;
    const row = rowOf[variant] as number;
    tally.add(row, field.at(row, variant - (starts[row] as number)));
  }
  return tally.found;
}

function newTally({ dictionary }: SliceField): Tally {
  return dictionary ? new TextTally(dictionary) : new NumberTally();
}

function spell(countsById: Uint32Array, { spellings }: Dictionary): ValueCount[] {
  const found: ValueCount[] = [];
  countsById.forEach((count, id) => count && found.push({ value: spellings[id] as string, count }));
  return found;
}

class TextTally implements Tally {
  private readonly counts: Uint32Array;
  private readonly countedFor: Int32Array;
  private readonly isCompound: Uint8Array;

  constructor(private readonly dictionary: Dictionary) {
    const { length } = dictionary.spellings;
    this.counts = new Uint32Array(length);
    this.countedFor = new Int32Array(length).fill(-1);
    this.isCompound = new Uint8Array(length);
    for (const id of dictionary.compounds.keys()) this.isCompound[id] = 1;
  }

  get found(): ValueCount[] {
    return spell(this.counts, this.dictionary);
  }

  add(row: number, value: number): void {
    if (Number.isNaN(value)) return;
    const id = value | 0;
    if (this.isCompound[id] === 0) this.count(row, id);
    else for (const part of this.dictionary.compounds.get(id) as number[]) this.count(row, part);
  }

  private count(row: number, id: number): void {
    (this.counts[id] as number) += +(this.countedFor[id] !== row);
    this.countedFor[id] = row;
  }
}

class NumberTally implements Tally {
  private readonly byValue = new Map<number, { value: number; count: number; countedFor: number }>();

  get found(): ValueCount[] {
    return [...this.byValue.values()].map(({ value, count }) => ({ value, count }));
  }

  add(row: number, value: number): void {
    if (Number.isNaN(value)) return;
    const entry = this.byValue.get(value);
    if (!entry) this.byValue.set(value, { value, count: 1, countedFor: row });
    else if (entry.countedFor !== row) Object.assign(entry, { count: entry.count + 1, countedFor: row });
  }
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
