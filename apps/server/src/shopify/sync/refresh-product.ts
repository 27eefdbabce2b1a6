import { parseId, type IncomingProduct, type Product } from '@planogram/catalog';
import { ALL_PRODUCTS } from '@planogram/configuration';
import { ProductRows } from '@planogram/database';
import { gidOf, readChildren, readProduct, type Child } from '@planogram/shopify';
import { requestTasks } from '../requests.js';
import type { SyncRun } from '../sync-run.js';
import { combineProducts } from './combine-products.js';
import {
  noteClashes,
  readIncoming,
  removeProducts,
  saveReadings,
  type Reading,
  type ShopProduct,
} from './save-readings.js';

/** By a product's id, the GIDs of the synced collections that should hold it. */
type Memberships = Map<number, readonly string[]>;

interface Related {
  readonly readings: readonly Reading[];
  readonly memberships: Memberships;
}

/** Reads a product again, together with the rest of any combined listing that it is or was in. */
export async function refreshProduct(run: SyncRun, gid: string): Promise<Memberships> {
  const rows = new ProductRows(run.store.database.prisma);
  const id = parseId(gid);
  if (id === undefined) {
    // An id past 2^53 cannot be stored, which is worth a note only if there is such a product.
    const fresh = await readProduct(run, await run.retail(), gid);
    if (fresh) readIncoming(fresh.product, run);
    return new Map();
  }
  const { readings, memberships } = await readRelated(run, id);
  const kept = readings.flatMap(({ product, isLeftOut }) => (isLeftOut ? [] : product));
  const stored = await rows.find(kept.map((product) => product.id));
  const offers = new Map(stored.map(({ product }) => [product.id, offerIn(product)]));
  for (const clashed of await saveReadings(run, readings)) {
    // The handle's holder has been renamed or deleted, and its own webhook has not come yet.
    const [holder] = await rows.find([], [clashed.product.handle]);
    const others = holder ? (await readRelated(run, holder.product.id)).readings : [];
    const rest = others.filter(({ product }) => product.id !== clashed.product.id);
    noteClashes(run, await saveReadings(run, [...rest, clashed]));
  }
  if (kept.some((product) => offerIn(product) !== offers.get(product.id)))
    await requestTasks(run.store.database.prisma, ['b2b', 'markets']);
  return memberships;
}

/** Reads a product and all that share a combined listing with it, and removes those that are gone. */
async function readRelated(run: SyncRun, firstId: number): Promise<Related> {
  const [read, gone] = [[] as ShopProduct[], [] as string[]];
  const memberships: Memberships = new Map();
  const childrenOf = new Map<number, Child[]>();
  const [due, records] = [new Set([firstId]), run.records('children')];
  for (const id of due) {
    const fresh = await readProduct(run, await run.retail(), gidOf('Product', id));
    if (fresh) read.push(...readIncoming(fresh.product, run));
    else gone.push(gidOf('Product', id));
    memberships.set(
      id,
      fresh?.collections.flatMap((each) => (each.handle === ALL_PRODUCTS ? [] : each.id)) ?? [],
    );
    if (fresh?.parentId === id) childrenOf.set(id, await readChildren(run.client, id));
    // Shopify does not promise to name a child's parent, and says nothing of a listing that was.
    const former = [
      ...(await records.existing({ ids: [String(id)] })).values(),
      ...(!fresh || fresh.parentId === id ? (await records.existing({ note: String(id) })).keys() : []),
    ];
    if (!fresh && former.length) childrenOf.set(id, []);
    const children = childrenOf.get(id)?.map((child) => child.id) ?? [];
    for (const other of [fresh?.parentId ?? id, ...children, ...former.map(Number)]) due.add(other);
  }
  const readings: Reading[] =
    due.size > 1 || childrenOf.size
      ? (await combineProducts(run, read, childrenOf)).flat()
      : read.map((product) => ({ product }));
  // Only now, since a deleted parent's row holds the marks of its children's variants.
  await removeProducts(run, gone);
  for (const { product, isLeftOut, parentId } of readings) {
    if (!isLeftOut || typeof parentId !== 'number') continue;
    const both = [parentId, product.id].flatMap((id) => memberships.get(id) ?? []);
    memberships.set(parentId, [...new Set(both)]).set(product.id, []);
  }
  return { readings, memberships };
}

/** What markets and catalogs work from. Shopify has no webhook for what they make of it. */
function offerIn({ status, published_at, variants }: IncomingProduct | Product): string {
  return JSON.stringify([
    status,
    published_at === null,
    variants.map(({ id, price, compare_at_price, published }) => [id, price, compare_at_price, published]),
  ]);
}
