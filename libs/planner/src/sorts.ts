import { defineAttribute, type Attribute } from '@planogram/catalog';
import type { SortKey } from './plan.js';

/** A sort by one attribute, as an admin names it. */
export interface WrittenAttributeKey {
  readonly attribute: string;
  readonly direction: SortKey['direction'];
}

/** One weighted part of a blend: an attribute's percentile, or a condition. */
export type WrittenBlendPart = (WrittenAttributeKey | { readonly condition: unknown }) & {
  readonly weight: number;
};

/** One key of a sort order, before its names are resolved. */
export type WrittenSortKey = WrittenAttributeKey | { readonly blend: readonly WrittenBlendPart[] };

/** An order that a list can be asked for, built in or an admin's. */
export interface SortOrder {
  readonly nickname: string;
  /** A draft is not among those that a storefront is offered. Absent for the others. */
  readonly status?: 'draft';
  /** Empty for the orders that no attribute gives. */
  readonly keys: readonly WrittenSortKey[];
  /** How strongly to lift what goes with the shopper's viewed products and cart. */
  readonly personalize?: number;
  readonly spread?: { readonly attribute: string; readonly maxInRow: number };
}

const by = (nickname: string, attribute: string, direction: SortKey['direction']): SortOrder => ({
  nickname,
  keys: [{ attribute, direction }],
});

export const RELEVANCE = 'relevance';
export const POPULARITY = 'metrics.units_30d';

/** What decides between equally good matches. */
export const SALES = defineAttribute(POPULARITY);
export const BY_SALES: readonly SortKey[] = [{ attribute: SALES, direction: 'desc' }];
/** The one built-in order that a store may change. */
export const RECOMMENDED = 'recommended';

const RECOMMENDED_BLEND: readonly WrittenBlendPart[] = [
  { attribute: POPULARITY, direction: 'desc', weight: 40 },
  { attribute: 'metrics.views_30d', direction: 'desc', weight: 20 },
  { attribute: 'published_at', direction: 'desc', weight: 20 },
  { attribute: 'calculated.sku_coverage', direction: 'desc', weight: 20 },
];

export const BUILT_IN_SORT_ORDERS: ReadonlyMap<string, SortOrder> = new Map([
  ['manual', { nickname: 'Featured', keys: [] }],
  [RELEVANCE, { nickname: 'Relevance', keys: [] }],
  ['best_selling', by('Best selling', POPULARITY, 'desc')],
  ['newest', by('Newest', 'published_at', 'desc')],
  ['price_asc', by('Price, low to high', 'price', 'asc')],
  ['price_desc', by('Price, high to low', 'price', 'desc')],
  ['title_asc', by('Title, A to Z', 'title', 'asc')],
  ['title_desc', by('Title, Z to A', 'title', 'desc')],
  [RECOMMENDED, { nickname: 'Recommended', keys: [{ blend: RECOMMENDED_BLEND }] }],
]);

/** A blend is indexed as a number of its own, under a code that no other attribute can have. */
export const BLEND_PREFIX = 'blend:';

/** Whether it is the hidden attribute that holds a blend's score. */
export function isBlend({ code }: Pick<Attribute, 'code'>): boolean {
  return code.startsWith(BLEND_PREFIX);
}

/** One plain number sorts on the indexed value itself. Any other order must be prepared when listings are indexed. */
export function needsPreparing(keys: readonly SortKey[]): boolean {
  return (
    keys.length > 1 ||
    keys.some(({ attribute: { type, holds } }) => holds !== 'one' || !['number', 'date'].includes(type))
  );
}

interface SortedCollection {
  readonly isList: boolean;
  readonly defaultSortOrder?: string;
}

/** The code of the order in which a collection is served. `otherDefault` replaces the collection's own. */
export function sortCodeFor(
  { isList, defaultSortOrder }: SortedCollection,
  asked: string | undefined,
  otherDefault?: string,
): string {
  return stated(asked) ?? stated(otherDefault ?? defaultSortOrder) ?? (isList ? 'manual' : 'best_selling');
}

/** The same for a search, whose own default is relevance. */
export function searchSortCodeFor(asked: string | undefined, otherDefault?: string): string {
  return stated(asked) ?? stated(otherDefault) ?? RELEVANCE;
}

/** Whether a code asks for a list's own default order, as `manual`, `relevance` and none at all do. */
export function meansDefaultSort(code: string | undefined): boolean {
  return code === undefined || code === 'manual' || code === RELEVANCE;
}

function stated(code: string | undefined): string | undefined {
  return meansDefaultSort(code) ? undefined : code;
}
