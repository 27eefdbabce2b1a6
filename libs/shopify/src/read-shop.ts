import { PAGE_INFO, type ShopifyClient } from './client.js';
import { Scopes } from './scopes.js';

export interface Shop {
  readonly id: string;
  readonly currencyCode: string;
  readonly ianaTimezone: string;
  readonly scopes: Scopes;
}

export interface MetafieldDefinition {
  readonly namespace: string;
  readonly key: string;
  readonly name: string;
  readonly type: { readonly name: string };
  readonly access: { readonly storefront: string | null };
}

export interface InventoryLocation {
  readonly id: string;
  readonly name: string;
  readonly fulfillsOnlineOrders: boolean;
}

export async function readShop(client: ShopifyClient): Promise<Shop> {
  const { shop, currentAppInstallation } = await client.query<{
    shop: Omit<Shop, 'scopes'>;
    currentAppInstallation: { accessScopes: { handle: string }[] };
  }>(
    'query Shop { shop { id currencyCode ianaTimezone } currentAppInstallation { accessScopes { handle } } }',
  );
  return { ...shop, scopes: new Scopes(currentAppInstallation.accessScopes.map(({ handle }) => handle)) };
}

export function readDefinitions(client: ShopifyClient): Promise<MetafieldDefinition[]> {
  return client.all(
    `query Definitions($after: String) { metafieldDefinitions(ownerType: PRODUCT, first: 100, after: $after) {
      nodes { namespace key name type { name } access { storefront } } ${PAGE_INFO} } }`,
    'metafieldDefinitions',
  );
}

export function readInventoryLocations(client: ShopifyClient): Promise<InventoryLocation[]> {
  return client.all(
    `query Locations($after: String) { locations(first: 100, after: $after, includeLegacy: true) {
      nodes { id name fulfillsOnlineOrders } ${PAGE_INFO} } }`,
    'locations',
  );
}
