import {
  ALWAYS,
  combine,
  isPerVariant,
  isWithin,
  NEVER,
  readsVariants,
  type Comparison,
  type Condition,
} from '@planogram/conditions';
import type { Field, ListingTable } from './listing-table.js';

/** Whether a condition is true of one variant of a row. */
export type Predicate = (row: number, variant: number) => boolean;

export function compilePredicate(condition: Condition, table: ListingTable): Predicate {
  if (condition.kind === 'constant') return () => condition.value;
  if (condition.kind === 'comparison') return compileComparison(condition, table);
  return condition.operands
    .map((operand) => compilePredicate(operand, table))
    .reduce((left, right) =>
      condition.kind === 'and'
        ? (row, variant) => left(row, variant) && right(row, variant)
        : (row, variant) => left(row, variant) || right(row, variant),
    );
}

function compileComparison(comparison: Comparison, table: ListingTable): Predicate {
  const { negated } = comparison;
  const field = table.fieldOf(comparison.attribute);
  if (!field) return () => negated;
  const { column } = field;
  const passes = compileTest(comparison, field);
  if (isPerVariant(comparison)) return (row, variant) => passes(column.at(row, variant)) !== negated;
  const { pool } = column;
  return (row) => {
    const start = column.startOf(row);
    for (let at = start + (pool[start] as number); at > start; at--)
      if (passes(pool[at] as number)) return !negated;
    return negated;
  };
}

function compileTest({ test }: Comparison, { dictionary }: Field): (value: number) => boolean {
  if (test.kind === 'present') return (value) => !Number.isNaN(value);
  if (test.kind === 'within') return (value) => !Number.isNaN(value) && isWithin(test.intervals, value);
  const mask = dictionary?.maskOf(test) ?? new Uint8Array();
  return (id) => id >= 0 && mask[id] === 1;
}

/** The rows that match a condition, in their order. */
export function filterRows(rows: Uint32Array, condition: Condition, table: ListingTable): Uint32Array {
  if (condition === ALWAYS) return rows;
  if (condition === NEVER) return rows.subarray(0, 0);
  const conjuncts = condition.kind === 'and' ? condition.operands : [condition];
  const isPlain = (part: Condition): part is Comparison => part.kind === 'comparison' && !isPerVariant(part);
  // A comparison on the product narrows the rows a column at a time, which is far quicker than a row at a time.
  const narrowed = conjuncts
    .filter(isPlain)
    .reduce((kept, comparison) => narrow(kept, comparison, table), rows);
  const rest = combine(
    'and',
    conjuncts.filter((part) => !isPlain(part)),
  );
  if (rest === ALWAYS) return narrowed;
  const holds = compilePredicate(rest, table);
  if (!readsVariants(rest)) return narrowed.filter((row) => holds(row, 0));
  return narrowed.filter((row) => {
    for (let variant = 0; variant < (table.variantCounts[row] as number); variant++)
      if (holds(row, variant)) return true;
    return false;
  });
}

const UNDECIDED = 0;
const KEPT = 1;
const DROPPED = 2;

function narrow(rows: Uint32Array, comparison: Comparison, table: ListingTable): Uint32Array {
  const field = table.fieldOf(comparison.attribute);
  if (!field) return comparison.negated ? rows : rows.subarray(0, 0);
  const passes = compileTest(comparison, field);
  const { pool, used } = field.column;
  const starts = field.column.startsOf(rows);
  // Rows that share a list share its verdict.
  const verdicts = new Uint8Array(used);
  let kept = 0;
  for (let index = 0; index < rows.length; index++) {
    const start = starts[index] as number;
    if (verdicts[start] === UNDECIDED) {
      let at = start + (pool[start] as number);
      while (at > start && !passes(pool[at] as number)) at--;
      verdicts[start] = at > start !== comparison.negated ? KEPT : DROPPED;
    }
    if (verdicts[start] === KEPT) starts[kept++] = rows[index] as number;
  }
  return starts.slice(0, kept);
}

/** The rows that are not among some of them. Both are in the same order. */
export function withoutRows(rows: Uint32Array, taken: Uint32Array): Uint32Array {
  if (taken.length === 0) return rows;
  const left = new Uint32Array(rows.length - taken.length);
  for (let index = 0, passed = 0; index < rows.length; index++) {
    if (passed < taken.length && rows[index] === taken[passed]) passed++;
    else left[index - passed] = rows[index] as number;
  }
  return left;
}
