import { memoize } from '@planogram/problems';
import Big from 'big.js';
import { Factor, MAX_MINOR_UNITS, roundHalfUp, toMinorUnits, type Amount, type MinorUnits } from './money.js';
import type { Variant } from './product.js';
import type { Scope } from './scope.js';
import { hasPrice, type FixedPrice, type PriceList, type PriceTerms } from './trade.js';

/** What a variant costs in one scope, and where that price came from. */
export interface Price {
  readonly price: MinorUnits;
  readonly compareAtPrice: MinorUnits | null;
  readonly source:
    | { readonly kind: 'variant' | 'market' }
    | { readonly kind: 'adjustment' | 'fixed'; readonly catalogId: string };
}

const OWN = { kind: 'variant' } as const;
const MARKET = { kind: 'market' } as const;

/** The lowest offer of the scope's lists, else the market's price, else the variant's own. Undefined if it has none, or one too large. */
export function priceOf(variant: Variant, scope: Scope): Price | undefined {
  const own = ownPrice(variant, scope);
  const inMarket = scope.pricingMarket?.prices.get(variant.id);
  const beneath = inMarket ? fixedPrice(inMarket, own?.compareAtPrice, MARKET, scope) : own;
  let lowest: Price | undefined;
  for (const list of scope.priceLists) {
    const offer = offerOf(list, variant, beneath, scope);
    if (offer && (!lowest || offer.price < lowest.price)) lowest = offer;
  }
  const resolved = lowest ?? beneath;
  return resolved && resolved.price <= MAX_MINOR_UNITS ? resolved : undefined;
}

// An amount has at most four decimals.
const PARTS = 10_000;
const MOST_EXACT_PARTS = 2 ** 48;

const conversionOf = memoize(
  ({ exchangeRate = 1, currency }: Scope) =>
    new Factor(new Big(exchangeRate).times(10 ** currency.decimals).times(1 / PARTS)),
);

const adjustmentOf = memoize(
  ({ adjustmentPercent = 0 }: PriceTerms) => new Factor(new Big(adjustmentPercent).plus(100).times('0.01')),
);

/** Converts an amount from the store's currency to the scope's. Undefined where there is no rate. */
export function convert(amount: Amount, scope: Scope): MinorUnits | undefined {
  const { exchangeRate, currency } = scope;
  if (exchangeRate === undefined) return undefined;
  if (exchangeRate === 1) return toMinorUnits(amount, currency);
  const parts = Math.round(Number(amount) * PARTS);
  return parts < MOST_EXACT_PARTS
    ? conversionOf(scope).of(parts)
    : roundHalfUp(new Big(amount).times(exchangeRate).times(10 ** currency.decimals));
}

function ownPrice({ price: amount, compare_at_price: compareAt }: Variant, scope: Scope): Price | undefined {
  const price = convert(amount, scope);
  const compareAtPrice = (compareAt === undefined ? null : convert(compareAt, scope)) ?? null;
  return price === undefined ? undefined : { price, compareAtPrice, source: OWN };
}

function offerOf(
  { catalogId, terms, prices }: PriceList,
  variant: Variant,
  beneath: Price | undefined,
  scope: Scope,
): Price | undefined {
  const compareAt = terms.nullifiesCompareAt ? null : (beneath?.compareAtPrice ?? null);
  const entry = prices.get(variant.id);
  if (hasPrice(entry)) return fixedPrice(entry, compareAt, { kind: 'fixed', catalogId }, scope);
  if (!beneath || terms.adjustmentPercent === undefined) return undefined;
  const factor = adjustmentOf(terms);
  return {
    price: factor.of(beneath.price),
    compareAtPrice: compareAt === null ? null : factor.of(compareAt),
    source: { kind: 'adjustment', catalogId },
  };
}

function fixedPrice(
  entry: FixedPrice,
  compareAtBeneath: MinorUnits | null | undefined,
  source: Price['source'],
  { currency }: Scope,
): Price {
  const stated = entry.compareAtPrice;
  const compareAtPrice =
    stated === undefined ? compareAtBeneath : stated === null ? null : toMinorUnits(stated, currency);
  return { price: toMinorUnits(entry.price, currency), compareAtPrice: compareAtPrice ?? null, source };
}
