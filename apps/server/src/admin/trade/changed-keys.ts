import { isDeepStrictEqual } from 'node:util';
import type { Priced } from './prices.js';

/** The keys under which two lists differ, so that a change rewrites only the listings that it touches. */
export function changedKeys<Item>(
  before: readonly Item[] = [],
  after: readonly Item[] = [],
  keyOf: (item: Item) => number,
): number[] {
  const group = (items: readonly Item[]): Map<number, Item[]> => {
    const groups = new Map<number, Item[]>();
    for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
    return groups;
  };
  const [old, fresh] = [group(before), group(after)];
  return [...new Set([...old.keys(), ...fresh.keys()])].filter(
    (key) => !isDeepStrictEqual(old.get(key), fresh.get(key)),
  );
}

export function repricedVariants(before: Priced | undefined, after: Priced | undefined): number[] {
  return changedKeys(before?.prices, after?.prices, ({ variantId }) => variantId);
}
