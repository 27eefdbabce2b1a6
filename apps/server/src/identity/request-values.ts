import { locationIdOf, parseId, type Scope } from '@planogram/catalog';
import type { JsonObject } from '@planogram/problems';
import type { ShopperDto } from './identity.dto.js';

/** A request's values under the names that conditions read. */
export function requestValuesOf(
  { identity, context = {} }: ShopperDto,
  { market }: Scope,
  userAgent: string | undefined,
): JsonObject {
  const { geo = {}, productsInCart = [], customer } = context;
  const province = geo.province ?? geo.state;
  return {
    geo: { country: geo.country, state: province, province, city: geo.city },
    device: context.device || deviceOf(userAgent ?? ''),
    marketing: context.marketing,
    customer: { id: identity?.customerId, ...customer },
    market: market?.handle,
    companyLocationId: identity?.companyLocationId && locationIdOf(identity.companyLocationId),
    cart: { productIds: productsInCart.flatMap(({ productId }) => parseId(productId) ?? []) },
    custom: context.custom,
  };
}

/** Android tablets differ from phones only in leaving out "Mobile". */
function deviceOf(userAgent: string): string {
  if (/iPad|Tablet|Kindle|Silk/i.test(userAgent)) return 'tablet';
  if (/Mobi|iPhone|iPod/i.test(userAgent)) return 'mobile';
  return /Android/i.test(userAgent) ? 'tablet' : 'desktop';
}
