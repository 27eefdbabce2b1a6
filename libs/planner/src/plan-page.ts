import type { ListingValues, Scope } from '@planogram/catalog';
import type { Condition, RequestContext } from '@planogram/conditions';
import type { Faults } from '@planogram/problems';
import type { RuleChoice } from './choose-rule.js';
import { assembleCounted, type Counted } from './counted.js';
import type { FacetPlan, FacetRequest } from './facets/facet-requests.js';
import { planFacet, type FilterParts } from './facets/plan-facets.js';
import { settleFeatured, type Featured, type FeaturedProducts, type Nominee } from './featured.js';
import type { FilterPlan } from './filters/draw-filters.js';
import type { FilterRequest } from './filters/filter-set.js';
import { hitOf, keyOfHit, type Hit } from './hit.js';
import { layerHolding, layersOf, type RuleLayer } from './layers.js';
import { PageLayout } from './page-layout.js';
import type { Found, Plan, Sort, Window } from './plan.js';
import type { TextMatch } from './text-match.js';

/** All that `planPage` needs, with the rules already chosen. */
export interface PageRequest {
  readonly scope: Scope;
  readonly context: RequestContext;
  readonly collection: string | null;
  readonly text?: TextMatch;
  readonly constraints: readonly Condition[];
  readonly filter: FilterParts;
  readonly excludedIds: readonly number[];
  /** Those that hold one of the rules' hidden variants. */
  readonly hiddenTiles: readonly Hit[];
  readonly sort: Sort;
  readonly page: Window;
  readonly facets: readonly FacetRequest[];
  /** Absent unless they are asked for. */
  readonly filters?: readonly FilterRequest[];
  readonly choice: RuleChoice;
  /** The request's links, then the applied rules' pins. */
  readonly nominees: readonly Nominee[];
}

/** The engine's plan, and what is needed to make a page of its answer. */
export interface PlannedPage {
  readonly plan: Plan;
  readonly layers: readonly RuleLayer[];
  readonly featured: FeaturedProducts;
  readonly layout: PageLayout;
  readonly facets: readonly FacetPlan[];
  readonly filters?: readonly FilterPlan[];
}

/** A page in its final order, before the engine's hits are looked up. */
export interface AssembledPage extends Counted {
  /** Links and pins, among the engine's results. */
  readonly entries: readonly (Featured | Hit)[];
  readonly total: number;
}

/** Settles a request's links and pins, and plans the rest for an engine. It throws `faults` if a facet makes the filter too complex. */
export function planPage(request: PageRequest, faults: Faults): PlannedPage {
  const { scope, context, collection, constraints, sort, choice, filter: parts } = request;
  const filter = parts.whole;
  const hiddenIds = new Set([...choice.hiddenIds, ...request.excludedIds]);
  const hiddenTiles = new Set(request.hiddenTiles.map(keyOfHit));
  const eligibility = { collection, hiddenIds, hiddenTiles, constraints, filter };
  const featured = settleFeatured(request.nominees, eligibility, context);
  const layout = new PageLayout(featured.placed, request.page);
  const facets = request.facets.map((facet) => planFacet(facet, parts, featured.held, faults));
  const filters = request.filters?.map((each) => ({
    ...planFacet(each, parts, featured.held, faults),
    request: each,
  }));
  const counted = [...facets, ...(filters ?? [])];
  faults.throwIfAny();

  const layers = layersOf(choice.applied, context);
  const plan: Plan = {
    scope,
    collection,
    text: request.text,
    excludedIds: [
      ...hiddenIds,
      ...featured.held.flatMap(({ listing }) => (listing.tile ? [] : listing.product.id)),
    ],
    excludedTiles: [
      ...request.hiddenTiles,
      ...featured.held.filter(({ listing }) => listing.tile).map(hitOf),
    ],
    constraints,
    filter,
    layers: layers.map(({ condition, score }) => ({ condition, score })),
    sort,
    window: layout.window,
    counts: counted.flatMap(({ count }) => count ?? []),
    ranges: counted.flatMap(({ range }) => range ?? []),
  };
  return { plan, layers, featured, layout, facets, filters };
}

/** Puts the links and pins into the engine's answer: its page, its total and its facets. */
export function assemblePage(
  { plan, featured: { held }, layout, facets, filters }: PlannedPage,
  found: Found,
): AssembledPage {
  return {
    entries: layout.fill(found.hits, found.total),
    total: layout.totalWith(found.total),
    ...assembleCounted(facets, filters, held, {
      countsOf: (count) => found.counts[plan.counts.indexOf(count)],
      rangeOf: (range) => found.ranges[plan.ranges.indexOf(range)],
    }),
  };
}

/** Why a product of a page stands where it does. */
interface Standing {
  readonly layer: 'link' | 'pin' | 'group' | 'rest' | 'buried';
  readonly ruleId?: string;
  readonly position?: number;
  /** An index into the rule's `groups`. */
  readonly group?: number;
}

/** Tells `explain` which link, pin or layer put a product where it is. */
export function standingOf(listed: ListingValues, { layers, featured }: PlannedPage): Standing {
  const placed = featured.placed.find((candidate) => candidate.listed === listed);
  if (placed)
    return { layer: placed.pin ? 'pin' : 'link', ruleId: placed.pin?.ruleId, position: placed.pin?.position };
  const { ruleId, group } = layerHolding(listed, layers) ?? {};
  return { layer: ruleId === undefined ? 'rest' : group === undefined ? 'buried' : 'group', ruleId, group };
}
