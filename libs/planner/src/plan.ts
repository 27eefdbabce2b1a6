import type { Attribute, Scope, Value } from '@planogram/catalog';
import { ALWAYS, type Condition } from '@planogram/conditions';
import type { Lexicon } from '@planogram/text';
import type { HeadHit, Hit } from './hit.js';
import type { TextMatch } from './text-match.js';

/** One key of a sort, as an engine takes it. */
export interface SortKey {
  readonly attribute: Attribute;
  readonly direction: 'asc' | 'desc';
  /** The language whose alphabet counts. Absent for a number or a date. */
  readonly locale?: string;
}

/** The order within a layer. Nulls come last in both directions, and ties go to the lower id, then the earlier tile. */
export type Sort =
  | { readonly kind: 'keys'; readonly keys: readonly SortKey[] }
  | { readonly kind: 'manual'; readonly collection: string }
  /** Of a text search: the first tier that holds, and then sales. It brings the likely best into the head, to be ranked. */
  | { readonly kind: 'relevance'; readonly tiers: readonly Condition[] };

/** The part of a list to return. The offset counts from 0. */
export interface Window {
  readonly offset: number;
  readonly limit: number;
}

/** Asks an engine for the least and the greatest value of an attribute. */
export interface RangePlan {
  readonly attribute: Attribute;
  /** Stands in for the plan's filter: it lacks the facet's own conditions. */
  readonly filter: Condition;
}

/** Asks an engine how many listings have each value of an attribute. */
export interface CountPlan extends RangePlan {
  /**
   * Set where a value only counts on a variant that also passes the filter. The engine may then leave out
   * all but the `most` most frequent values and the folded ones in `including`.
   */
  readonly sameVariant?: { readonly most: number; readonly including: readonly Value[] };
}

/** Which products are candidates. */
export interface Selection {
  readonly scope: Scope;
  /** A handle, or null for the whole scope. */
  readonly collection: string | null;
  /** What they must match. Unlike a constraint, it does not bind a pin. */
  readonly text?: TextMatch;
  /** If given, no other product is one. */
  readonly among?: readonly number[];
  readonly excludedIds: readonly number[];
  readonly excludedTiles?: readonly Hit[];
  /** They hold for the page and for every facet. Each chooses its own variant. */
  readonly constraints: readonly Condition[];
}

/** A product has the score of the first layer that it matches, or 0. A higher score comes first, whatever the sort. */
export interface Layer {
  readonly condition: Condition;
  readonly score: number;
}

/** Everything that an engine needs for one page, as plain data. */
export interface Plan extends Selection {
  readonly filter: Condition;
  readonly layers: readonly Layer[];
  readonly sort: Sort;
  readonly window: Window;
  /** Asks for the window as a `head`. It must be the first `HEAD`. */
  readonly isHead?: boolean;
  readonly counts: readonly CountPlan[];
  readonly ranges: readonly RangePlan[];
}

/** Selects all that a scope sees. Spread it to narrow it. */
export function everythingIn(scope: Scope): Selection {
  return { scope, collection: null, excludedIds: [], constraints: [] };
}

/** Asks for counts alone. */
export const NO_WINDOW: Window = { offset: 0, limit: 0 };

/** A plan that only counts a selection, unless more is asked of it. */
export function planOf(selection: Selection, more: Partial<Plan> = {}): Plan {
  const plain = { filter: ALWAYS, layers: [], counts: [], ranges: [] };
  return {
    ...selection,
    ...plain,
    sort: { kind: 'keys', keys: [] },
    window: NO_WINDOW,
    ...more,
  };
}

/** Text is given in a spelling that the counted products have. Two spellings never count the same product. */
export interface ValueCount {
  readonly value: Value;
  readonly count: number;
}

/** The least and the greatest value that were found. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/** A product that is near a query in meaning. */
export interface Neighbour {
  readonly productId: number;
  /** A cosine. */
  readonly similarity: number;
}

/** An engine's answer to a plan. `counts` and `ranges` are in the plan's order. */
export interface Found {
  readonly hits: readonly Hit[];
  /** If the plan asked for it, in place of `hits`. It is in no order. */
  readonly head?: readonly HeadHit[];
  readonly total: number;
  readonly counts: readonly (readonly ValueCount[])[];
  readonly ranges: readonly (Range | undefined)[];
}

/** A plan as Typesense is asked it. */
export interface Clauses {
  /** Absent on the embedded engine. */
  readonly collection?: string;
  /** Of a text search: `*`, since its words are part of the filter. */
  readonly q?: string;
  readonly filter_by: string;
  readonly sort_by: string;
  readonly facet_by: string;
  /** What each opaque term, field and number stands for. */
  readonly legend: Readonly<Record<string, string>>;
}

/** The distinct values that an index has of one attribute. */
export interface KnownValues {
  readonly size: number;
  keys(): Iterable<string>;
}

/** What a request may ask of an index. */
export interface IndexReader {
  search(plan: Plan): Promise<Found>;
  /** Every candidate, in no order. */
  select(selection: Selection): Promise<readonly Hit[]>;
  /** How many of a scope's listings each of some texts matches, in one round trip. */
  count(scope: Scope, texts: readonly TextMatch[]): Promise<readonly number[]>;
  lexicon(): Promise<Lexicon>;
  /** The distinct folded values that a text attribute has or had, in any scope. Never show them to a shopper. */
  valuesOf(attribute: Attribute): Promise<KnownValues>;
  explain(plan: Plan): Promise<Clauses>;
}

/** Every distinct condition of a plan, except the tiers of a relevance sort. */
export function conditionsOf({ filter, text, constraints, layers, counts, ranges }: Plan): Condition[] {
  return [
    ...new Set([
      filter,
      ...(text?.conditions ?? []),
      ...constraints,
      ...layers.map(({ condition }) => condition),
      ...[...counts, ...ranges].map((facet) => facet.filter),
    ]),
  ];
}

/** The plan with other conditions in place of its filter and those of its facets. */
export function mapFilters(plan: Plan, replace: (filter: Condition) => Condition): Plan {
  const replaced = <Facet extends RangePlan>(facet: Facet): Facet => ({
    ...facet,
    filter: replace(facet.filter),
  });
  return {
    ...plan,
    filter: replace(plan.filter),
    counts: plan.counts.map(replaced),
    ranges: plan.ranges.map(replaced),
  };
}
