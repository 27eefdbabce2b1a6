import {
  ALWAYS,
  combine,
  isPerVariant,
  isWithin,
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

/** Splits rows into those that match a condition and the others, keeping their order. */
export function partition(
  rows: Uint32Array,
  condition: Condition,
  table: ListingTable,
): [matching: Uint32Array, others: Uint32Array] {
  if (condition === ALWAYS) return [rows, new Uint32Array()];
  // What belongs to the product is tested once, not once for each variant.
  const conjuncts = condition.kind === 'and' ? condition.operands : [condition];
  const ofVariant = conjuncts.filter(readsVariants);
  const onProduct = compilePredicate(
    combine(
      'and',
      conjuncts.filter((part) => !readsVariants(part)),
    ),
    table,
  );
  const onVariant = compilePredicate(combine('and', ofVariant), table);
  const [matching, others] = [new Uint32Array(rows.length), new Uint32Array(rows.length)];
  let matched = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as number;
    let holds = onProduct(row, 0);
    if (holds && ofVariant.length) {
      let variant = table.variantCounts[row] as number;
      do holds = onVariant(row, --variant);
      while (!holds && variant > 0);
    }
    if (holds) matching[matched++] = row;
    else others[index - matched] = row;
  }
  return [matching.subarray(0, matched), others.subarray(0, rows.length - matched)];
}
