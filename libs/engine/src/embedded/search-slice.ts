import type { Condition } from '@planogram/conditions';
import {
  HEAD,
  SALES,
  tokensAskedBy,
  type Found,
  type HeadHit,
  type Hit,
  type Plan,
  type Selection,
  type TextMatch,
} from '@planogram/planner';
import { filterRows, RowFilter } from './filter-rows.js';
import { pickWindow } from './order.js';
import { commonRows, withoutRows } from './rows.js';
import type { Slice } from './slice.js';
import { countOnVariants, countValues, rangeOf } from './tally.js';

export function searchSlice(slice: Slice, plan: Plan): Found {
  const candidates = new RowFilter(candidatesOf(slice, plan), slice);
  const passing = candidates.passing(plan.filter);
  const isAll = plan.isHead && passing.length <= HEAD;
  const rows = isAll ? [...passing] : pickWindow(passing, plan, slice);
  return {
    hits: plan.isHead ? [] : rows.map((row) => slice.shared.hitAt(row)),
    head: plan.isHead ? headOf(rows, slice) : undefined,
    total: passing.length,
    counts: plan.counts.map(({ attribute, filter, sameVariant }) => {
      const field = slice.fieldOf(attribute);
      return sameVariant
        ? countOnVariants(candidates.variantsPassing(filter), field, slice.shared.variants)
        : countValues(candidates.passing(filter), field);
    }),
    ranges: plan.ranges.map(({ attribute, filter }) =>
      rangeOf(candidates.passing(filter), slice.fieldOf(attribute)),
    ),
  };
}

function headOf(rows: readonly number[], slice: Slice): HeadHit[] {
  const [{ shared }, sales] = [slice, slice.fieldOf(SALES)];
  return rows.map((row) => {
    const { productId, tile } = shared.hitAt(row);
    return { productId, tile, outline: shared.outlineAt(row), sales: sales?.at(row, 0) || 0 };
  });
}

export function selectInSlice(slice: Slice, selection: Selection): Hit[] {
  return Array.from(candidatesOf(slice, selection), (row) => slice.shared.hitAt(row));
}

export function rowsMatching({ conditions, among }: TextMatch, slice: Slice): Uint32Array {
  const { shared } = slice;
  const sizeOf = (condition: Condition): number => {
    const tokens = tokensAskedBy(condition);
    return tokens ? shared.tokenRows.mostWith(tokens) : Number.MAX_SAFE_INTEGER;
  };
  const rarestFirst = conditions.toSorted((left, right) => sizeOf(left) - sizeOf(right));
  return passingAll(among ? shared.rowsOfHits(among) : shared.everyRow, rarestFirst, slice);
}

function candidatesOf(slice: Slice, selection: Selection): Uint32Array {
  const { text, constraints } = selection;
  if (!text) return passingAll(slice.shared.rowsWithout(selection), constraints, slice);
  const matching = rowsMatching(text, slice);
  const excluded = commonRows(matching, slice.shared.rowsExcludedBy(selection));
  return passingAll(withoutRows(matching, excluded), constraints, slice);
}

function passingAll(rows: Uint32Array, conditions: readonly Condition[], slice: Slice): Uint32Array {
  return conditions.reduce(
    (kept, condition) => (kept.length ? filterRows(kept, condition, slice) : kept),
    rows,
  );
}
