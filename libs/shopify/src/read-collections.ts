import { parseId } from '@planogram/catalog';
import { translationsOfField } from '@planogram/importers';
import { PAGE_INFO, type Connection, type ShopifyClient } from './client.js';
import { translationFields, type Languages } from './languages.js';

/** A collection as a sync stores it. Its products are in Shopify's order, or by id if it has a `sortOrder`. */
export interface ShopCollection {
  readonly id: string;
  readonly handle: string;
  readonly title: string;
  /** Absent where the list's own order is the one to serve. */
  readonly sortOrder?: string;
  readonly productIds: readonly number[];
  /** Absent where Shopify has no say in them. */
  readonly translations?: Readonly<Record<string, { readonly title: string }>>;
}

interface CollectionNode extends Omit<ShopCollection, 'productIds' | 'translations'> {
  readonly sortOrder: string;
  readonly products: Connection<{ readonly id: string }>;
}

const SORT_ORDERS: Readonly<Record<string, string>> = {
  ALPHA_ASC: 'title_asc',
  ALPHA_DESC: 'title_desc',
  BEST_SELLING: 'best_selling',
  CREATED_DESC: 'newest',
  PRICE_ASC: 'price_asc',
  PRICE_DESC: 'price_desc',
};

// By pages, since a bulk operation does not promise the order of a collection's products.
const collectionQuery = (
  translations: string,
): string => `query Collection($id: ID!, $after: String) { collection(id: $id) { id handle title sortOrder ${translations}
  products(first: 250, after: $after, sortKey: COLLECTION_DEFAULT) { nodes { id } ${PAGE_INFO} } } }`;

/** The global ids of all collections, without reading their products. */
export async function readCollectionIds(client: ShopifyClient): Promise<string[]> {
  const all = await client.all<{ id: string }>(
    `query Collections($after: String) { collections(first: 250, after: $after) { nodes { id } ${PAGE_INFO} } }`,
    'collections',
  );
  return all.map(({ id }) => id);
}

/** Undefined if it is gone. */
export async function readCollection(
  client: ShopifyClient,
  languages: Languages,
  id: string,
): Promise<ShopCollection | undefined> {
  const query = collectionQuery(translationFields(languages));
  const { collection } = await client.query<{ collection: CollectionNode | null }>(query, { id });
  if (!collection) return undefined;
  const { products, handle, title } = collection;
  const titles = [...translationsOfField({ ...collection }, 'title')].map(
    ([locale, text]) => [locale, { title: text }] as const,
  );
  const productIds = (await client.all(query, 'collection.products', { id }, products)).flatMap(
    (product) => parseId(product.id) ?? [],
  );
  const sortOrder = SORT_ORDERS[collection.sortOrder];
  // An order that Planogram works out itself changes all the time, and each change would rewrite listings.
  return {
    id: collection.id,
    handle,
    title,
    translations: languages.translated && Object.fromEntries(titles),
    sortOrder,
    productIds: sortOrder ? productIds.sort((left, right) => left - right) : productIds,
  };
}
