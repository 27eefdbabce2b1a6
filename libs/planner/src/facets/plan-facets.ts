import type { ListingValues } from '@planogram/catalog';
import {
  bind,
  checkComplexity,
  combine,
  compare,
  conjunctsIn,
  conjunctsOf,
  isPerVariant,
  leavesOf,
  readsVariants,
  subjectsOf,
  type Checked,
  type Condition,
  type RequestContext,
} from '@planogram/conditions';
import { entryOf, type Faults } from '@planogram/problems';
import type { CountPlan, RangePlan } from '../plan.js';
import { countedValues, foldValue, MOST_SAME_VARIANT_VALUES, MOST_VALUES } from './assemble-facets.js';
import type { FacetPlan, FacetRequest } from './facet-requests.js';

/** One of the conditions that are ANDed at the top of a filter. */
export interface FilterPart {
  readonly subjects: readonly string[];
  readonly condition: Condition;
}

/** Splits a filter at its top-level ANDs, so that a facet can leave out its own. */
export function partsOfFilter(filter: Checked | undefined, context: RequestContext): FilterPart[] {
  return (filter ? conjunctsOf(filter) : []).map((part) => ({
    subjects: subjectsOf(part),
    condition: bind(part, context),
  }));
}

/** A shopper's filter, from which each facet takes away its own conditions. */
export class FilterParts {
  readonly whole: Condition;
  readonly isGiven: boolean;
  private readonly joined = new Map<string, Condition>();

  constructor(private readonly parts: readonly FilterPart[]) {
    this.isGiven = parts.length > 0;
    this.whole = this.without([]);
  }

  /** The very same object wherever the same is left, so that an engine can share the work. */
  without(owned: readonly string[], alongside?: Condition): Condition {
    const kept = this.parts.filter(
      ({ subjects }) => !subjects.length || !subjects.every((code) => owned.includes(code)),
    );
    const conditions = new Set(kept.flatMap(({ condition }) => conjunctsIn(condition)));
    if (alongside) conditions.add(alongside);
    const key = `${kept.map((part) => this.parts.indexOf(part)).join()} ${conditions.size}`;
    return entryOf(this.joined, key, () => combine('and', [...conditions]));
  }
}

export function planFacet(
  request: FacetRequest,
  parts: FilterParts,
  held: readonly ListingValues[],
  faults: Faults,
): FacetPlan {
  const { attribute, owns, counted, ranged, alongside } = request;
  if (!attribute) return { request };
  return {
    request,
    count: counted
      ? planCount({ attribute, filter: parts.without(owns, alongside) }, request, held, faults)
      : undefined,
    range: ranged ? { attribute, filter: parts.without(owns) } : undefined,
  };
}

function planCount(
  plain: RangePlan,
  { chosen = [] }: FacetRequest,
  held: readonly ListingValues[],
  faults: Faults,
): CountPlan {
  const { attribute, filter } = plain;
  if (attribute.holds !== 'perVariant' || !readsVariants(filter)) return plain;
  // A count is a promise, so the filter of a click on any one value must fit too.
  checkComplexity([combine('and', [filter, compare(attribute, { kind: 'present' })])], faults);
  const isInStockAlone = leavesOf(filter).every(
    (leaf) => !isPerVariant(leaf) || leaf.attribute.code === 'variants.available',
  );
  // One more than is served, which tells whether any were left out.
  const most = (isInStockAlone ? MOST_VALUES : MOST_SAME_VARIANT_VALUES) + 1;
  const ofHeld = held.flatMap((listed) =>
    countedValues({ ...plain, sameVariant: { most, including: [] } }, listed),
  );
  return { ...plain, sameVariant: { most, including: [...new Set([...ofHeld.map(foldValue), ...chosen])] } };
}
