import type { Api } from '../support/api.js';

export const at = (companyLocationId: string) => ({ identity: { companyLocationId } });
export const inMarket = (market: string) => ({ context: { market } });
export const granting = (...ids: number[]) => ({ products: ids.map((productId) => ({ productId })) });

/** Saves catalogs as `<location>-0`, `<location>-1`, ..., gives them to a location, and waits until it is served. */
export async function addBuyer(shop: Api, location: string, ...catalogs: object[]): Promise<void> {
  const idOf = (index: number) => `${location}-${index}`;
  for (const [index, catalog] of catalogs.entries()) {
    await shop.put(`/catalogs/${idOf(index)}`, { title: location, ...catalog });
  }
  await shop.put(`/company-locations/${location}`, { catalogs: catalogs.map((_, index) => idOf(index)) });
  await shop.flush();
}

export async function variantsFor(shop: Api, request: object): Promise<any[]> {
  return (await shop.browse('all', request)).results.flatMap(({ variants }: any) => variants);
}

/** By variant id, as "8.00" or "8.00 was 10.00". */
export async function pricesFor(shop: Api, request: object): Promise<Record<number, string>> {
  return Object.fromEntries(
    (await variantsFor(shop, request)).map(({ id, price, compare_at_price: was }) => [
      id,
      was === null ? price : `${price} was ${was}`,
    ]),
  );
}
