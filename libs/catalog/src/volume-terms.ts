import { toMinorUnits, type MinorUnits } from './money.js';
import type { Price } from './pricing.js';
import type { Scope } from './scope.js';
import type { ListEntry, QuantityRule } from './trade.js';

/** In which quantities a buyer may order a variant, and what more of it costs. */
export interface VolumeTerms {
  readonly rule?: QuantityRule;
  /** Ascending by quantity, and each below the buyer's price. */
  readonly breaks?: readonly { readonly minimumQuantity: number; readonly price: MinorUnits }[];
}

const hasTerms = (entry: ListEntry | undefined): boolean =>
  entry?.quantityRule !== undefined || Boolean(entry?.priceBreaks?.length);

/** A variant's terms in a scope: those of the list whose price won, else of the first list that has any. */
export function volumeTermsOf(
  variantId: number,
  { price, source }: Price,
  { priceLists, currency }: Scope,
): VolumeTerms | undefined {
  if (priceLists.length === 0) return undefined;
  const offering = priceLists.filter(({ prices }) => hasTerms(prices.get(variantId)));
  const winner = offering.find(({ catalogId }) => 'catalogId' in source && source.catalogId === catalogId);
  const entry = (winner ?? offering[0])?.prices.get(variantId);
  if (!entry) return undefined;
  const breaks = (entry.priceBreaks ?? [])
    .map((step) => ({ minimumQuantity: step.minimumQuantity, price: toMinorUnits(step.price, currency) }))
    .filter((step) => step.price < price)
    .sort((left, right) => left.minimumQuantity - right.minimumQuantity);
  return { rule: entry.quantityRule, breaks: entry.priceBreaks && breaks };
}
