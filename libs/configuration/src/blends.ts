import { defineAttribute, ListingValues, type Attribute } from '@planogram/catalog';
import { leavesOf, matches, PLACES, type Condition } from '@planogram/conditions';
import { BLEND_PREFIX, type SortKey, type WrittenBlendPart } from '@planogram/planner';
import { Faults, quote, shortHash } from '@planogram/problems';
import { percentileIn } from '@planogram/ranking';
import { Configuration } from './configuration.js';
import { Inspection } from './inspection.js';

type Part = { readonly weight: number } & (
  Pick<SortKey, 'attribute' | 'direction'> | { readonly condition: Condition }
);

/** Several measures of a product as one number, which is indexed and sorted on like any attribute. */
export interface Blend {
  readonly attribute: Attribute;
  /** Their weights add up to 1. */
  readonly parts: readonly Part[];
}

export const PERCENTILES = 'percentiles';
const RANKED_TYPES = ['number', 'date', 'boolean'];
// Sums that are equal on paper must tie.
const PRECISION = 1e12;

/** Checks a blend's parts, and scales their weights to add up to 1. */
export function compileBlend(
  written: readonly WrittenBlendPart[],
  inspection: Inspection,
  faults: Faults,
): Blend {
  const total = written.reduce((sum, { weight }) => sum + weight, 0);
  const parts = written.map((part, index): Part => {
    const [at, weight] = [faults.at(index), part.weight / total];
    if ('condition' in part)
      return {
        condition: inspection.productCondition(part.condition, PLACES.blend, at.at('condition')),
        weight,
      };
    const attribute = inspection.sortable(part.attribute, at.at('attribute'));
    if (!RANKED_TYPES.includes(attribute.type) && !at.has('attribute'))
      at.at('attribute').add(
        `${quote(part.attribute)} is ${attribute.type}, which has no percentile. Use a condition on it`,
      );
    return { attribute, direction: part.direction, weight };
  });
  const reads = parts.flatMap((part) =>
    'condition' in part ? leavesOf(part.condition).map(({ attribute }) => attribute) : part.attribute,
  );
  const code = BLEND_PREFIX + shortHash(JSON.stringify([written, reads.map(({ key, type }) => [key, type])]));
  const attribute = {
    ...defineAttribute(code, { type: 'number', visible: false }),
    isPriced: reads.some(({ isPriced }) => isPriced),
  };
  return { attribute, parts };
}

/** What each part adds to a listing's score. */
export function sharesOf({ parts }: Blend, listed: ListingValues, configuration: Configuration): number[] {
  const measured = configuration.body('percentiles', PERCENTILES)?.attributes;
  return parts.map((part) => {
    if ('condition' in part) return matches(part.condition, listed) ? part.weight : 0;
    const number = rankedNumberOf(listed, part.attribute);
    if (number === undefined) return 0;
    const byCurrency = measured?.[part.attribute.key] ?? {};
    const percentile = percentileIn(
      byCurrency[listed.listing.currency.code] ?? Object.values(byCurrency)[0],
      number,
    );
    return part.weight * (part.direction === 'desc' ? percentile : 1 - percentile);
  });
}

/** The number that a listing is sorted by under a blend, from 0 to 1. */
export function scoreOf(blend: Blend, listed: ListingValues, configuration: Configuration): number {
  const score = sharesOf(blend, listed, configuration).reduce((sum, share) => sum + share, 0);
  return Math.round(score * PRECISION) / PRECISION;
}

/** The number that a listing's percentile is taken of. True counts as 1. */
export function rankedNumberOf(listed: ListingValues, attribute: Attribute): number | undefined {
  const [value = null] = listed.of(attribute);
  if (value === null) return undefined;
  return typeof value === 'number' ? value : Number(value === 'true');
}
