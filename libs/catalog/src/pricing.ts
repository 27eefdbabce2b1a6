import Big from 'big.js';
import { MAX_MINOR_UNITS, roundHalfUp, toMinorUnits, type Amount, type MinorUnits } from './money.js';
import type { Variant } from './product.js';
import type { Scope } from './scope.js';
import type { FixedPrice, PriceList } from './trade.js';

export interface Price {
  readonly price: MinorUnits;
  readonly compareAtPrice: MinorUnits | null;
  readonly source:
    | { readonly kind: 'variant' | 'market' }
    | { readonly kind: 'adjustment'; readonly catalogId: string }
    | { readonly kind: 'fixed'; readonly catalogId: string; readonly entry: FixedPrice };
}

const OWN = { kind: 'variant' } as const;
const MARKET = { kind: 'market' } as const;

/** The lowest offer of the scope's lists, else the market's price, else the variant's own. Undefined if it has none. */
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

/** An amount in the store's currency, in the scope's. */
export function convert(amount: Amount, { exchangeRate, currency }: Scope): MinorUnits | undefined {
  if (exchangeRate === undefined) return undefined;
  return exchangeRate === 1
    ? toMinorUnits(amount, currency)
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
  if (entry) return fixedPrice(entry, compareAt, { kind: 'fixed', catalogId, entry }, scope);
  if (!beneath || terms.adjustmentPercent === undefined) return undefined;
  const factor = new Big(terms.adjustmentPercent).plus(100).times('0.01');
  return {
    price: roundHalfUp(factor.times(beneath.price)),
    compareAtPrice: compareAt === null ? null : roundHalfUp(factor.times(compareAt)),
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
