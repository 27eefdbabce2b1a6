import {
  ALWAYS,
  conjunctsIn,
  isWithin,
  readsVariants,
  type Comparison,
  type Condition,
} from '@planogram/conditions';
import { tokensAskedBy } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import { commonRows, withoutRows } from './rows.js';
import { scratchList } from './scratch.js';
import type { Slice, SliceField } from './slice.js';

/** The rows that match a condition, in their order. */
export function filterRows(rows: Uint32Array, condition: Condition, slice: Slice): Uint32Array {
  return new RowFilter(rows, slice).passing(condition);
}

type Level = 'rows' | 'variants';

/** Tries conditions on some rows, a column at a time. Conditions that start alike share that work. */
export class RowFilter {
  /** By a list, what each condition has left of it. */
  private readonly narrowed = new Map<Uint32Array, Map<Condition, Uint32Array>>();
  /** The variants of a list of rows, and the rows of a list of variants. */
  private readonly counterparts = new Map<Uint32Array, Uint32Array>();

  constructor(
    private readonly rows: Uint32Array,
    private readonly slice: Slice,
  ) {}

  passing(condition: Condition): Uint32Array {
    if (!readsVariants(condition)) return this.narrowInTurn(this.rows, conjunctsIn(condition), 'rows');
    const variants = this.variantsPassing(condition);
    return entryOf(this.counterparts, variants, () => this.slice.shared.variants.rowsOf(variants));
  }

  variantsPassing(condition: Condition): Uint32Array {
    const conjuncts = conjunctsIn(condition);
    const ofProduct = conjuncts.filter((part) => !readsVariants(part));
    const rows = this.narrowInTurn(this.rows, ofProduct, 'rows');
    const variants = entryOf(this.counterparts, rows, () => this.slice.shared.variants.of(rows));
    return this.narrowInTurn(variants, conjuncts.filter(readsVariants), 'variants');
  }

  private narrowInTurn(list: Uint32Array, conditions: readonly Condition[], level: Level): Uint32Array {
    return conditions.reduce((kept, condition) => {
      const known = entryOf(this.narrowed, kept, () => new Map<Condition, Uint32Array>());
      return entryOf(known, condition, () => narrow(kept, condition, level, this.slice));
    }, list);
  }
}

function narrow(list: Uint32Array, condition: Condition, level: Level, slice: Slice): Uint32Array {
  if (condition.kind === 'constant') return condition === ALWAYS ? list : list.subarray(0, 0);
  if (level === 'variants' && !readsVariants(condition)) {
    const { variants } = slice.shared;
    return commonRows(list, variants.of(narrow(variants.rowsOf(list), condition, 'rows', slice)));
  }
  if (condition.kind === 'comparison')
    return (level === 'rows' ? narrowRows : narrowVariants)(list, condition, slice);
  const passing = (some: Uint32Array, part: Condition): Uint32Array => narrow(some, part, level, slice);
  if (condition.kind === 'and') return condition.operands.reduce(passing, list);
  return withoutRows(
    list,
    condition.operands.reduce((left, part) => withoutRows(left, passing(left, part)), list),
  );
}

/** A test as plain data, which a loop applies many times faster than a function of its own. */
class ValueTest {
  private readonly mask: Uint8Array | undefined;
  private readonly low: number = -Infinity;
  private readonly high: number = Infinity;
  private readonly intervals: Parameters<typeof isWithin>[0] | undefined;

  constructor({ test }: Comparison, { dictionary }: SliceField) {
    if (test.kind === 'within' && test.intervals.length === 1)
      [this.low, this.high] = test.intervals[0] as [number, number];
    else if (test.kind === 'within') this.intervals = test.intervals;
    else if (test.kind !== 'present') this.mask = dictionary?.maskOf(test) ?? new Uint8Array();
  }

  /** 1 or 0, which a loop adds up. Null is NaN, and gives 0. */
  passes(value: number): number {
    if (this.mask) return value >= 0 ? +(this.mask[value | 0] === 1) : 0;
    if (this.intervals) return +(!Number.isNaN(value) && isWithin(this.intervals, value));
    return +(value >= this.low) & +(value <= this.high);
  }
}

function narrowVariants(variants: Uint32Array, comparison: Comparison, slice: Slice): Uint32Array {
  const field = slice.fieldOf(comparison.attribute);
  if (!field) return comparison.negated ? variants : variants.subarray(0, 0);
  const { rowOf, starts } = slice.shared.variants;
  const [test, negated] = [new ValueTest(comparison, field), +comparison.negated];
  const kept = scratchList(variants.length);
  let count = 0;
  for (let index = 0; index < variants.length; index++) {
    const variant = (kept[count] = variants[index] as number);
    const row = rowOf[variant] as number;
    count += test.passes(field.at(row, variant - (starts[row] as number))) ^ negated;
  }
  return kept.subarray(0, count);
}

function narrowRows(rows: Uint32Array, comparison: Comparison, slice: Slice): Uint32Array {
  const tokens = tokensAskedBy(comparison);
  if (tokens) return slice.shared.tokenRows.narrow(rows, tokens);
  const field = slice.fieldOf(comparison.attribute);
  if (!field) return comparison.negated ? rows : rows.subarray(0, 0);
  const { pool, starts } = field;
  const [test, negated] = [new ValueTest(comparison, field), +comparison.negated];
  const kept = scratchList(rows.length);
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    const start = starts[(kept[count] = rows[index] as number)] as number;
    let passes = 0;
    for (let at = start + ((pool[start] as number) | 0); at > start; at--)
      passes |= test.passes(pool[at] as number);
    count += passes ^ negated;
  }
  return kept.subarray(0, count);
}
