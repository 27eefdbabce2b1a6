import { AttributeRegistry, canonicalCode } from '@planogram/catalog';
import {
  ALWAYS,
  bind,
  checkCondition,
  combine,
  leavesOf,
  PLACES,
  type RequestContext,
} from '@planogram/conditions';
import { asList, Faults, isObject, type JsonObject } from '@planogram/problems';
import { MAX_FACETS } from '../facets/facet-requests.js';
import type { FilterPart } from '../facets/plan-facets.js';
import { alongsideOf, type FilterSet, type Selected } from './filter-set.js';

const BOUNDS = { min: 'gte', max: 'lte' } as const;
const FORM = 'must be a list of values, or a range such as {"min": 10, "max": 50}';

/** Checks what a shopper chose in the filters. An empty list or range chooses nothing, so a storefront can send its state as it is. */
export function readSelections(
  written: JsonObject,
  attributes: AttributeRegistry,
  faults: Faults,
): Selected[] {
  const entries = Object.entries(written);
  if (entries.length > MAX_FACETS) return faults.add(`must name at most ${MAX_FACETS} attributes`) ?? [];
  return entries.flatMap(([property, choice]) => {
    const at = faults.at(property);
    const values = isObject(choice) || choice === null ? [] : asList(choice);
    if (values.some((value) => typeof value === 'object')) return at.add(FORM) ?? [];
    const expressions = isObject(choice)
      ? boundsOf(choice, at).map((bound) => ({ property, ...bound }))
      : values.length
        ? [{ property, operator: 'eq', values }]
        : [];
    if (expressions.length === 0) return [];
    // The shopper wrote no condition, so a fault is told of the selection as a whole.
    const own = new Faults();
    const checked = checkCondition(
      { conditional: 'AND', expressions },
      { place: PLACES.filter, attributes },
      own,
    );
    for (const { message } of own.all) at.add(message);
    return checked ? { code: canonicalCode(property), values: values.map(String), checked } : [];
  });
}

function boundsOf(range: JsonObject, faults: Faults): { operator: string; values: unknown[] }[] {
  return Object.entries(range).flatMap(([name, bound]) => {
    if (name !== 'min' && name !== 'max') return faults.add(FORM) ?? [];
    return bound === null || bound === '' ? [] : { operator: BOUNDS[name], values: [bound] };
  });
}

/** Turns a shopper's selections into parts of the request's filter. */
export function partsOfSelections(
  selections: readonly Selected[],
  set: FilterSet,
  context: RequestContext,
): FilterPart[] {
  return selections.map(({ code, checked }) => {
    const chosen = bind(checked, context);
    const [leaf] = leavesOf(chosen);
    return {
      subjects: [code],
      condition: combine('and', [chosen, (leaf && alongsideOf(leaf.attribute, set)) ?? ALWAYS]),
    };
  });
}
