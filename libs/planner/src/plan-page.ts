import type { ListingValues, Scope } from '@planogram/catalog';
import {
  bind,
  checkComplexity,
  matches,
  NEVER,
  type Checked,
  type Condition,
  type RequestContext,
} from '@planogram/conditions';
import { Faults, Problem } from '@planogram/problems';
import type { RuleChoice } from './choose-rule.js';
import { assembleCounts, assembleRange, type FacetValue } from './facets/assemble-facets.js';
import { MAX_FACETS, TOO_MANY_FACETS, type FacetRequest } from './facets/facet-requests.js';
import { FilterParts, planFacet, type FacetPlan } from './facets/plan-facets.js';
import { settleFeatured, type Featured, type FeaturedProducts, type Mention } from './featured.js';
import { PageLayout } from './page-layout.js';
import type { Found, Plan, Range, Sort, Window } from './plan.js';

export interface PageRequest {
  readonly scope: Scope;
  readonly context: RequestContext;
  readonly collection: string | null;
  readonly constraint: Condition;
  readonly filter: Checked | undefined;
  readonly excludedIds: readonly number[];
  readonly sort: Sort;
  readonly page: Window;
  readonly facets: readonly FacetRequest[];
  readonly choice: RuleChoice;
  /** The request's links, then the applied rule's pins. */
  readonly mentions: readonly Mention[];
}

export interface PlannedPage {
  readonly plan: Plan;
  readonly featured: FeaturedProducts;
  readonly layout: PageLayout;
  readonly facets: readonly FacetPlan[];
}

export interface AssembledPage {
  /** Links and pins, among the ids of the engine's results. */
  readonly entries: readonly (Featured | number)[];
  readonly total: number;
  readonly facets: readonly { readonly code: string; readonly values: readonly FacetValue[] }[];
  readonly ranges: readonly ({ readonly code: string } & Range)[];
}

export function planPage(request: PageRequest): PlannedPage {
  const { scope, context, collection, constraint, sort, choice } = request;
  const faults = new Faults('filter_group');
  const parts = new FilterParts(request.filter, context);
  const filter = parts.whole;
  checkComplexity(filter, faults);
  faults.throwIfAny();

  const hiddenIds = new Set([...choice.hiddenIds, ...request.excludedIds]);
  const featured = settleFeatured(request.mentions, { collection, hiddenIds, constraint, filter }, context);
  const layout = new PageLayout(featured.placed, request.page);
  const facets = request.facets.map((facet) => planFacet(facet, parts, featured.held, faults));
  faults.throwIfAny();

  const settle = (condition: Checked | undefined): Condition =>
    condition ? bind(condition, context) : NEVER;
  const plan: Plan = {
    scope,
    collection,
    excludedIds: [...hiddenIds, ...featured.held.map(({ listing }) => listing.product.id)],
    constraint,
    filter,
    groups: choice.applied?.groups.map(settle) ?? [],
    bury: settle(choice.applied?.bury),
    sort,
    window: layout.window,
    counts: facets.flatMap(({ count }) => count ?? []),
    ranges: facets.flatMap(({ range }) => range ?? []),
  };
  return { plan, featured, layout, facets };
}

export function assemblePage(
  { plan, featured: { held }, layout, facets }: PlannedPage,
  found: Found,
): AssembledPage {
  const page: AssembledPage = {
    entries: layout.fill(found.productIds, found.total),
    total: layout.totalWith(found.total),
    facets: facets.flatMap(({ request, count }) => {
      const counts = (count && found.counts[plan.counts.indexOf(count)]) ?? [];
      const values = count ? assembleCounts(count, counts, held, request.shows) : [];
      return values.length || (request.counted && !request.fromWildcard)
        ? [{ code: request.key, values }]
        : [];
    }),
    ranges: facets.flatMap(({ request, range }) => {
      const bounds = range && assembleRange(range, found.ranges[plan.ranges.indexOf(range)], held);
      return bounds ? [{ code: request.key, ...bounds }] : [];
    }),
  };
  // Counted only now, since a wildcard also matches attributes that only other shoppers' products have.
  const named = facets.filter(({ request }) => !request.fromWildcard).map(({ request }) => request.key);
  const shown = new Set([...named, ...[...page.facets, ...page.ranges].map(({ code }) => code)]);
  if (shown.size > MAX_FACETS) throw Problem.at('facets', TOO_MANY_FACETS);
  return page;
}

export type Layer =
  | { readonly layer: 'link' | 'rest' | 'buried' }
  | { readonly layer: 'pin'; readonly position?: number }
  | { readonly layer: 'group'; /** An index into the rule's `groups`. */ readonly group: number };

/** Why a product of a page stands where it does. */
export function layerOf(listed: ListingValues, { plan, featured }: PlannedPage): Layer {
  const mention = featured.placed.find((candidate) => candidate.listed === listed);
  if (mention) return mention.pin ? { layer: 'pin', position: mention.pin.position } : { layer: 'link' };
  const group = plan.groups.findIndex((condition) => matches(condition, listed));
  if (group >= 0) return { layer: 'group', group };
  return { layer: matches(plan.bury, listed) ? 'buried' : 'rest' };
}
