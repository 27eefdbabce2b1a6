import { checkPrice, currencyOf, type Amount, type FixedPrice } from '@planogram/catalog';
import { settingsOf, type Configuration } from '@planogram/configuration';
import type { Faults } from '@planogram/problems';

export interface Priced {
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
