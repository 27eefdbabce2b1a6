import type { AttributeType, ListingValues } from '@planogram/catalog';
import { readPath, type JsonObject } from '@planogram/problems';

/** What an admin's conditions may read of a request. It is the caller's word, and never access control. */
export interface RequestContext {
  /** In milliseconds. */
  readonly now: number;
  readonly timeZone: string;
  /** The values of the request's names, nested as the names are. */
  readonly values: JsonObject;
  /** The folded handles of the collections that exist for the shopper. Without it, all do. */
  readonly collections?: () => readonly string[];
  /** The product that a pin's own condition is about. */
  readonly product?: ListingValues;
}

/** The names with a fixed type. Those under `OPEN_PREFIXES` take the type of whatever was sent. */
export const REQUEST_NAMES: ReadonlyMap<string, AttributeType> = new Map([
  ...['country', 'state', 'province', 'city'].map((name) => [`geo.${name}`, 'text'] as const),
  ...['source', 'medium', 'campaign'].map((name) => [`marketing.${name}`, 'text'] as const),
  ['device', 'text'],
  ['market', 'text'],
  ['companyLocationId', 'text'],
  ['customer.tags', 'list'],
  ['cart.productIds', 'list'],
  ['now', 'date'],
]);

const OPEN_PREFIXES = ['customer.', 'custom.', 'anchor.'];

export function isRequestName(name: string): boolean {
  return REQUEST_NAMES.has(name) || OPEN_PREFIXES.some((prefix) => name.startsWith(prefix));
}

export function readRequest({ now, values }: RequestContext, name: string): unknown {
  return name === 'now' ? now / 1000 : readPath(values, name.split('.'));
}
