import {
  collationOf,
  compareText,
  fold,
  valuesWithin,
  type Attribute,
  type ListingValues,
  type Value,
} from '@planogram/catalog';
import { holdsOnVariant, matches } from '@planogram/conditions';
import { entryOf } from '@planogram/problems';
import type { CountPlan, Range, RangePlan, ValueCount } from '../plan.js';
import { MAX_FACETS, type FacetPlan, type FacetRequest } from './facet-requests.js';

export const MOST_VALUES = 250;
export const MOST_SAME_VARIANT_VALUES = 50;

/** The form in which a facet's values are compared. Numbers stay as they are. */
export function foldValue(value: Value): Value {
  return typeof value === 'string' ? fold(value) : value;
}

/** The values that one link or pin counts for, each in one spelling. */
export function countedValues({ attribute, filter, sameVariant }: CountPlan, listed: ListingValues): Value[] {
  if (!sameVariant && !matches(filter, listed)) return [];
  const spellings = new Map<Value, Value>();
  listed.of(attribute).forEach((value, variant) => {
    if (value === null || (sameVariant && !holdsOnVariant(filter, listed, variant))) return;
    for (const each of valuesWithin(value)) entryOf(spellings, foldValue(each), () => each);
  });
  return [...spellings.values()];
}

/** Joins the spellings of each value under the most frequent one, and puts the most frequent value first. */
export function mergeSpellings(counts: readonly ValueCount[]): (ValueCount & { readonly folded: Value })[] {
  const bySpelling = new Map<Value, number>();
  for (const { value, count } of counts) bySpelling.set(value, (bySpelling.get(value) ?? 0) + count);
  const merged = new Map<Value, { folded: Value; value: Value; count: number; spelt: number }>();
  bySpelling.forEach((count, value) => {
    const folded = foldValue(value);
    const entry = merged.get(folded);
    if (!entry) return void merged.set(folded, { folded, value, count, spelt: count });
    entry.count += count;
    if (count > entry.spelt || (count === entry.spelt && value < entry.value))
      Object.assign(entry, { value, spelt: count });
  });
  return [...merged.values()].filter(({ count }) => count > 0).sort(byFrequency);
}

/** Orders a facet's values: the most frequent first, and ties by value. */
export function byFrequency(
  left: { count: number; folded: Value },
  right: { count: number; folded: Value },
): number {
  if (left.count !== right.count) return right.count - left.count;
  return typeof left.folded === 'number'
    ? left.folded - Number(right.folded)
    : compareText(left.folded, String(right.folded));
}

/** A value as it is shown, with the number of results that have it. */
export interface FacetValue {
  readonly value: string;
  readonly count: number;
}

/** The facets and ranges of an answer. */
export interface AssembledFacets {
  readonly facets: readonly { readonly code: string; readonly values: readonly FacetValue[] }[];
  readonly ranges: readonly ({ readonly code: string } & Range)[];
  readonly warnings: readonly string[];
}

/** Looks up what the engine found for each part of a plan. */
export interface FoundFacets {
  countsOf(plan: CountPlan): readonly ValueCount[] | undefined;
  rangeOf(plan: RangePlan): Range | undefined;
}

/** An answer's facets and ranges: what an engine found, if one was asked, with the `held` products that it left out. */
export function assembleFacets(
  plans: readonly FacetPlan[],
  held: readonly ListingValues[],
  found?: FoundFacets,
): AssembledFacets {
  const warnings: string[] = [];
  const facets = plans.flatMap(({ request, count }) => {
    const values = count ? assembleCounts(count, found?.countsOf(count) ?? [], held, request, warnings) : [];
    return values.length || (request.counted && !request.fromWildcard) ? [{ code: request.key, values }] : [];
  });
  const ranges = plans.flatMap(({ request, range }) => {
    const bounds = range && assembleRange(range, found?.rangeOf(range), held);
    return bounds ? [{ code: request.key, ...bounds }] : [];
  });
  // Counted only now, since a wildcard also matches attributes that only other shoppers' products have.
  const named = new Set(
    plans.filter(({ request }) => !request.fromWildcard).map(({ request }) => request.key),
  );
  const useOf = (code: string): number =>
    facets.find((facet) => facet.code === code)?.values.reduce((sum, { count }) => sum + count, 0) ?? 0;
  const matched = [...new Set([...facets, ...ranges].map(({ code }) => code))].filter(
    (code) => !named.has(code),
  );
  if (named.size + matched.length <= MAX_FACETS) return { facets, ranges, warnings };
  const dropped = new Set(
    matched
      .map((code) => ({ code, use: useOf(code) }))
      .sort((left, right) => right.use - left.use || compareText(left.code, right.code))
      .slice(MAX_FACETS - named.size)
      .map(({ code }) => code),
  );
  const isKept = ({ code }: { readonly code: string }): boolean => !dropped.has(code);
  const warning = `An answer has at most ${MAX_FACETS} facets, so the ${dropped.size} least used of those that a wildcard matches were left out.`;
  return { facets: facets.filter(isKept), ranges: ranges.filter(isKept), warnings: [...warnings, warning] };
}

/** The most frequent values, and those that were chosen. */
export function assembleCounts(
  plan: CountPlan,
  found: readonly ValueCount[],
  held: readonly ListingValues[],
  { key, shows, locale, chosen = [] }: FacetRequest,
  warnings: string[],
): FacetValue[] {
  const compare = collationOf(locale);
  const alphabetical = (left: Value, right: Value): number =>
    typeof left === 'string' ? compare(left, String(right)) : 0;
  const added = held.flatMap((listed) => countedValues(plan, listed)).map((value) => ({ value, count: 1 }));
  const merged = mergeSpellings([...found, ...added].filter(({ value }) => shows?.(String(value)) ?? true));
  const most = plan.sameVariant ? plan.sameVariant.most - 1 : MOST_VALUES;
  if (most < MOST_VALUES && merged.length > most)
    warnings.push(
      `${key} has only its ${most} most frequent values, since the filter also asks something else of the same variant.`,
    );
  return merged
    .filter(({ folded }, index) => index < most || chosen.includes(folded))
    .sort((left, right) => right.count - left.count || alphabetical(left.value, right.value))
    .map(({ value, count }) => ({
      value: String(typeof value === 'number' ? asFilterValue(value, plan.attribute) : value),
      count,
    }));
}

/** Widens the engine's range by the links and pins that it left out. */
export function assembleRange(
  { attribute, filter }: RangePlan,
  found: Range | undefined,
  held: readonly ListingValues[],
): Range | undefined {
  let { min, max } = found ?? { min: Infinity, max: -Infinity };
  for (const value of held.flatMap((listed) => (matches(filter, listed) ? listed.of(attribute) : []))) {
    if (typeof value === 'number') [min, max] = [Math.min(min, value), Math.max(max, value)];
  }
  return min <= max ? { min: asFilterValue(min, attribute), max: asFilterValue(max, attribute) } : undefined;
}

/** A date is served in Unix seconds, so that it can be sent back in a filter. */
function asFilterValue(value: number, { type }: Attribute): number {
  return type === 'date' ? value / 1000 : value;
}
