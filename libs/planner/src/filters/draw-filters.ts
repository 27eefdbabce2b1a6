import {
  categoryPathsOf,
  collationOf,
  COLOR_FAMILIES,
  COLOR_FAMILY,
  compareSizes,
  fold,
  ListingValues,
  SIZE,
  sourcesAmong,
  swatchOfFamily,
  type Attribute,
  type Swatch,
} from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import {
  assembleCounts,
  assembleRange,
  type FacetValue,
  type FoundFacets,
} from '../facets/assemble-facets.js';
import { MAX_FACETS, type FacetPlan } from '../facets/facet-requests.js';
import type { Range } from '../plan.js';
import type { FilterRequest } from './filter-set.js';

export const FILTER_TYPES = ['list', 'tree', 'toggle', 'range'] as const;

/** One choice in a filter, ready for a storefront to draw. */
export interface DrawnValue extends FacetValue {
  readonly label: string;
  readonly selected: boolean;
  readonly swatch: Swatch | null;
  /** In a tree. */
  readonly children?: readonly DrawnValue[];
}

/** A filter with all that it takes to draw it. A range has bounds, and any other has values. */
export interface DrawnFilter extends Partial<Range> {
  readonly code: string;
  readonly label: string;
  readonly type: (typeof FILTER_TYPES)[number];
  readonly values?: readonly DrawnValue[];
  /** On a range whose bounds are Unix seconds. */
  readonly isDate?: true;
}

/** What an engine must count for one filter. */
export type FilterPlan = FacetPlan & { readonly request: FilterRequest };

const TOGGLE_LABELS = { stock: ['In stock', 'Out of stock'], other: ['Yes', 'No'] } as const;

/** A storefront's filters, from an engine's counts and the links and pins that it left out. It adds to `warnings`. */
export function drawFilters(
  plans: readonly FilterPlan[],
  held: readonly ListingValues[],
  warnings: string[],
  found?: FoundFacets,
): DrawnFilter[] {
  const drawn = plans.flatMap(({ request, count, range }): DrawnFilter | [] => {
    const { key: code, definition, selected, dropsUseless } = request;
    const { label, attribute } = definition;
    const isKept = (choices: number): boolean => choices >= (dropsUseless && !selected ? 2 : 1);
    if (range) {
      const bounds = assembleRange(range, found?.rangeOf(range), held);
      return bounds && isKept(bounds.min < bounds.max ? 2 : 1)
        ? { code, label, type: 'range', ...bounds, ...(attribute.type === 'date' && { isDate: true }) }
        : [];
    }
    const counted = count ? assembleCounts(count, found?.countsOf(count) ?? [], held, request, warnings) : [];
    const values = ordered(withSelected(counted, request), request).map((each) => drawValue(each, request));
    if (!isKept(values.length)) return [];
    if (code === 'category') return { code, label, type: 'tree', values: treeOf(values) };
    return { code, label, type: attribute.type === 'boolean' ? 'toggle' : 'list', values };
  });
  if (drawn.length > MAX_FACETS)
    warnings.push(
      `An answer has at most ${MAX_FACETS} filters, so ${drawn.length - MAX_FACETS} options were left out. A filter set chooses among them.`,
    );
  return drawn.slice(0, MAX_FACETS);
}

/** A selected value is listed even if nothing has it, so that it can be unselected. */
function withSelected(counted: readonly FacetValue[], { selected }: FilterRequest): FacetValue[] {
  const byFolded = new Map(counted.map((each) => [fold(each.value), each]));
  for (const value of selected?.values ?? []) entryOf(byFolded, fold(value), () => ({ value, count: 0 }));
  return [...byFolded.values()];
}

/** Takes them by count. */
function ordered(
  values: FacetValue[],
  { definition: { attribute, order }, locale }: FilterRequest,
): FacetValue[] {
  const by = (compare: (left: string, right: string) => number): FacetValue[] =>
    values.sort((left, right) => compare(left.value, right.value));
  if (order === 'count') return values;
  if (order === 'alphabetical') return by(collationOf(locale));
  if (attribute.code === SIZE || sourcesAmong([attribute.code], SIZE).length) by(compareSizes);
  const first = (order ?? (attribute.type === 'boolean' ? ['true'] : [])).map(fold);
  const placeOf = (value: string): number =>
    first.includes(fold(value)) ? first.indexOf(fold(value)) : first.length;
  return first.length ? by((left, right) => placeOf(left) - placeOf(right)) : values;
}

function drawValue(
  { value, count }: FacetValue,
  { definition: { attribute }, chosen = [] }: FilterRequest,
): DrawnValue {
  const family = attribute.code === COLOR_FAMILY ? COLOR_FAMILIES.find((each) => each === value) : undefined;
  const swatch = (family && swatchOfFamily(family)) ?? null;
  return { value, label: labelOf(value, attribute), count, selected: chosen.includes(fold(value)), swatch };
}

function labelOf(value: string, { code, type }: Attribute): string {
  if (type === 'boolean')
    return TOGGLE_LABELS[code.endsWith('available') ? 'stock' : 'other'][fold(value) === 'true' ? 0 : 1];
  return code === 'category' ? value.slice(value.lastIndexOf('>') + 1).trim() : value;
}

/** Each value stands under the nearest listed one above it. */
function treeOf(values: readonly DrawnValue[]): DrawnValue[] {
  const nodes = new Map(values.map((each) => [fold(each.value), { ...each, children: [] as DrawnValue[] }]));
  const roots: DrawnValue[] = [];
  for (const [path, node] of nodes) {
    const parent = categoryPathsOf(path)
      .slice(0, -1)
      .findLast((above) => nodes.has(above));
    (nodes.get(parent ?? '')?.children ?? roots).push(node);
  }
  return roots;
}
