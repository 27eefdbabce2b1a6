import { fold, type Value } from '@planogram/catalog';
import { combine, compare, type Condition } from '@planogram/conditions';
import { byFrequency, mergeSpellings, type CountPlan, type ValueCount } from '@planogram/planner';

/**
 * Counts a variant's values under conditions on the same variant. Typesense counts a value on any variant, which
 * gives an upper bound, so values are counted one by one from the top until no other can be among the most frequent.
 */
export async function recount(
  { attribute, filter, sameVariant }: CountPlan,
  upperBounds: readonly ValueCount[],
  countPassing: (filter: Condition) => Promise<number>,
): Promise<readonly ValueCount[]> {
  if (!sameVariant) return upperBounds;
  const { most, including } = sameVariant;
  const clicking = (value: Value): Condition => {
    const test =
      typeof value === 'string'
        ? ({ kind: 'oneOf', values: [fold(value)] } as const)
        : ({ kind: 'within', intervals: [[value, value]] } as const);
    return combine('and', [filter, compare(attribute, test)]);
  };
  let uncounted = mergeSpellings(upperBounds);
  let round = uncounted.filter(({ folded }, index) => index < most || including.includes(folded));
  const counted: typeof uncounted = [];
  while (round.length) {
    counted.push(
      ...(await Promise.all(
        round.map(async (entry) => ({ ...entry, count: await countPassing(clicking(entry.value)) })),
      )),
    );
    const last = counted.sort(byFrequency)[most - 1];
    const done = new Set(round);
    uncounted = uncounted.filter((entry) => !done.has(entry) && (!last || byFrequency(entry, last) < 0));
    round = uncounted.slice(0, most);
  }
  return counted;
}
