import { fold, valuesWithin, type Value } from '@planogram/catalog';
import {
  combine,
  compare,
  conjunctsIn,
  isPerVariant,
  leavesOf,
  readsVariants,
  type Condition,
} from '@planogram/conditions';
import { byFrequency, mergeSpellings, type CountPlan, type ValueCount } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import type { Combination, CombinationSet } from '../clauses/combinations.js';
import { pricesThatPass } from '../clauses/filter-compiler.js';
import type { SearchResult } from './typesense-connection.js';

interface Bounds {
  readonly least: number;
  readonly most: number;
}

/**
 * Counts a variant's values under conditions on the same variant. Typesense counts a value on any variant, which is
 * too many. The counts of the passing combinations settle most values, and the rest are counted with a search each.
 */
export class VariantCount {
  /** Absent where the filter reads prices, or mixes the product's values with the variant's. */
  private readonly passing: readonly Combination[] | undefined;

  constructor(
    private readonly plan: CountPlan,
    combinations: CombinationSet,
  ) {
    const { attribute, filter } = plan;
    const onVariant = combine('and', conjunctsIn(filter).filter(readsVariants));
    const read = leavesOf(onVariant);
    if (attribute.isPriced || read.some((leaf) => leaf.attribute.isPriced || !isPerVariant(leaf))) return;
    this.passing = combinations
      .stating(new Set([attribute.code, ...read.map((leaf) => leaf.attribute.code)]))
      .filter(({ values }) => values.has(attribute.code) && pricesThatPass(onVariant, values).length > 0);
  }

  /** To be counted in the search for the plan's filter. */
  get fields(): string[] {
    return [...new Set(this.passing?.map(({ facet }) => facet))];
  }

  /** Values are counted from the top, until no other can be among the most frequent. */
  async settle(
    onAnyVariant: readonly ValueCount[],
    result: SearchResult,
    countPassing: (filter: Condition) => Promise<number>,
  ): Promise<ValueCount[]> {
    const { most = Infinity, including = [] } = this.plan.sameVariant ?? {};
    const bounds = this.boundsIn(result);
    const all = mergeSpellings(onAnyVariant).map((entry) => {
      const known = bounds
        ? (bounds.get(entry.folded) ?? { least: 0, most: 0 })
        : { least: 0, most: Infinity };
      return { ...entry, count: Math.min(entry.count, known.most), least: known.least };
    });
    const counted = all.filter(({ count, least }) => count === least);
    let uncounted = all.filter(({ count, least }) => count !== least).sort(byFrequency);
    let round = uncounted.filter(({ folded }, index) => index < most || including.includes(folded));
    while (round.length) {
      counted.push(
        ...(await Promise.all(
          round.map(async (entry) => ({ ...entry, count: await countPassing(this.clicking(entry.value)) })),
        )),
      );
      const last = counted.sort(byFrequency)[most - 1];
      const done = new Set(round);
      uncounted = uncounted.filter((entry) => !done.has(entry) && (!last || byFrequency(entry, last) < 0));
      round = uncounted.slice(0, most);
    }
    return counted.map(({ value, count }) => ({ value, count }));
  }

  /** A product has one shape. Within it, several passing combinations of a value may or may not be of one product. */
  private boundsIn({ facet_counts = [] }: SearchResult): Map<Value, Bounds> | undefined {
    if (!this.passing) return undefined;
    const facets = facet_counts.filter(({ field_name }) => this.fields.includes(field_name));
    const counts = new Map(
      facets.flatMap((facet) => facet.counts.map(({ value, count }) => [Number(value), count])),
    );
    const byValue = new Map<Value, Map<object, number[]>>();
    for (const { id, values, shape } of this.passing) {
      for (const value of valuesWithin(values.get(this.plan.attribute.code) as string)) {
        const byShape = entryOf(byValue, value, () => new Map<object, number[]>());
        entryOf(byShape, shape, () => []).push(counts.get(id) ?? 0);
      }
    }
    const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
    return new Map(
      [...byValue].map(([value, byShape]) => {
        const shapes = [...byShape.values()];
        return [value, { least: sum(shapes.map((some) => Math.max(...some))), most: sum(shapes.flat()) }];
      }),
    );
  }

  private clicking(value: Value): Condition {
    const test =
      typeof value === 'string'
        ? ({ kind: 'oneOf', values: [fold(value)] } as const)
        : ({ kind: 'within', intervals: [[value, value]] } as const);
    return combine('and', [this.plan.filter, compare(this.plan.attribute, test)]);
  }
}
