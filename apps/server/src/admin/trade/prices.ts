import { isDeepStrictEqual } from 'node:util';
import { checkPrice, currencyOf, type Amount, type FixedPrice } from '@planogram/catalog';
import { settingsOf, type Configuration } from '@planogram/configuration';
import type { Faults } from '@planogram/problems';

interface Priced {
  readonly currency?: string;
  readonly exchangeRate?: number;
  readonly prices?: readonly FixedPrice[];
}

/** Checks the fixed prices of a market or a price list, and warns of the variants that it leaves without a price. */
export function checkPrices(
  { currency: stated, exchangeRate, prices = [] }: Priced,
  configuration: Configuration,
  faults: Faults,
): void {
  const store = settingsOf(configuration).currency;
  const currency = currencyOf(stated ?? store);
  if (currency.code !== store && exchangeRate === undefined) {
    faults
      .at('exchangeRate')
      .warn(`without a rate from ${store} to ${currency.code}, a variant with no fixed price is not visible`);
  }
  const seen = new Set<number>();
  prices.forEach(({ variantId, price, compareAtPrice, quantityRule, priceBreaks = [] }, index) => {
    const at = faults.at('prices', index);
    const check = (amount: Amount | null | undefined, ...path: (string | number)[]): unknown =>
      amount && checkPrice(amount, currency, at.at(...path));
    if (seen.has(variantId)) at.at('variantId').add(`repeats the variant ${variantId}`);
    seen.add(variantId);
    check(price, 'price');
    check(compareAtPrice, 'compareAtPrice');
    priceBreaks.forEach((priceBreak, step) => check(priceBreak.price, 'priceBreaks', step, 'price'));
    if (quantityRule && (quantityRule.maximum ?? Infinity) < quantityRule.minimum) {
      at.at('quantityRule', 'maximum').add('must not be below the minimum');
    }
  });
}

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
