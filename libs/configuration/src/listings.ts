import {
  currencyOf,
  listingOf,
  ListingValues,
  retailScope,
  type ProductRecord,
  type Scope,
} from '@planogram/catalog';
import { attributesOf } from './attributes.js';
import { collectionsOf } from './collections.js';
import { derivedFrom, type Configuration } from './configuration.js';
import { settingsOf } from './settings.js';

export const retailScopeOf = derivedFrom(['settings'], (configuration): Scope => {
  const { currency, timeZone } = settingsOf(configuration);
  return retailScope(currencyOf(currency), timeZone);
});

export interface PlacedListing {
  readonly listed: ListingValues;
  /** By handle, with the product's rank in the collections that are lists. */
  readonly places: ReadonlyMap<string, number | null>;
}

/** A product as a scope sees it, in its collections. What is indexed and what is shown both come from here. */
export function listProduct(
  record: ProductRecord,
  scope: Scope,
  configuration: Configuration,
): PlacedListing | undefined {
  const listing = listingOf(record, scope);
  if (!listing) return undefined;
  const collections: string[] = [];
  const listed = new ListingValues({ ...listing, collections }, attributesOf(configuration));
  // No collection's condition reads `collections`, so the list can be filled in afterwards.
  const places = collectionsOf(configuration).holding(listed);
  collections.push(...places.keys());
  return { listed, places };
}
