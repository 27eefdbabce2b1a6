import { ListingValues, type Listing } from '@planogram/catalog';
import { attributesOf } from './attributes.js';
import { collectionsOf } from './collections.js';
import type { Configuration } from './configuration.js';

export interface PlacedListing {
  readonly listed: ListingValues;
  /** By handle, with the product's rank in the collections that are lists. */
  readonly places: ReadonlyMap<string, number | null>;
}

/** A listing in its collections. What is indexed and what is shown both come from here. */
export function placeListing(listing: Listing, configuration: Configuration): PlacedListing {
  const collections: string[] = [];
  const listed = new ListingValues({ ...listing, collections }, attributesOf(configuration));
  // No collection's condition reads `collections`, so the list can be filled in afterwards.
  const places = collectionsOf(configuration).holding(listed);
  collections.push(...places.keys());
  return { listed, places };
}
