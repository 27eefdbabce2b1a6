import {
  currencyOf,
  readProduct,
  type IncomingProduct,
  type Product,
  type ProductRecord,
} from '@planogram/catalog';
import { settingsOf } from '@planogram/configuration';
import type { ProductRow, StoreWrite } from '@planogram/database';
import { Faults, quote } from '@planogram/problems';
import { derivedProductId } from './derived-ids.js';
import { discoverAttributes } from './discover-attributes.js';
import { followReferences } from './follow-references.js';
import { mergeProduct } from './merge-product.js';

export interface Candidate {
  readonly incoming: IncomingProduct;
  /** Where a clash with another product is reported. */
  readonly faults: Faults;
}

export interface SavedProducts {
  readonly products: number;
  readonly variants: number;
  /** How many were new or differed from what was stored. */
  readonly changed: number;
}

/** Upserts products in Shopify's REST shape, all or nothing. */
export async function saveProducts(
  write: StoreWrite,
  written: readonly unknown[],
  all = new Faults(),
): Promise<SavedProducts> {
  const reading = { currency: currencyOf(settingsOf(write.configuration).currency), idsRequired: true };
  const candidates = written.flatMap((product, index) => {
    const faults = all.at('products', index);
    const known = all.count;
    const incoming = readProduct(product, reading, faults);
    return incoming && all.count === known ? [{ incoming, faults }] : [];
  });
  const saved = await saveCandidates(write, candidates);
  all.throwIfAny();
  return saved;
}

/** Upserts the products whose ids and handles clash with no other's, and reports the rest. */
export async function saveCandidates(
  write: StoreWrite,
  candidates: readonly Candidate[],
): Promise<SavedProducts> {
  const rows = await write.products.find(
    candidates.map(({ incoming }) => incoming.id ?? derivedProductId(incoming.handle)),
    candidates.map(({ incoming }) => incoming.handle),
  );
  const changed: ProductRecord[] = [];
  const realIds = new Map<number, number>();
  const superseded: number[] = [];
  const placed = place(candidates, rows);
  for (const { incoming, id, replaced } of placed) {
    const earlier = replaced.map((row) => row.product);
    const { product, replacedIds } = mergeProduct(incoming, id, earlier);
    for (const [derived, real] of replacedIds) realIds.set(derived, real);
    superseded.push(...earlier.map((other) => other.id).filter((other) => other !== id));
    if (!earlier.some((other) => isSame(other, product))) {
      changed.push({ product, firstSeenAt: Math.min(write.now, ...replaced.map((row) => row.firstSeenAt)) });
    }
  }
  await write.deleteProducts(superseded);
  await write.saveProducts(changed);
  await followReferences(write, realIds);
  await discoverAttributes(
    write,
    changed.map(({ product }) => product),
  );
  const variants = placed.reduce((sum, { incoming }) => sum + incoming.variants.length, 0);
  return { products: placed.length, variants, changed: changed.length };
}

interface Placed extends Candidate {
  readonly id: number;
  /** The stored product with its id, and one with a derived id whose handle it takes. */
  readonly replaced: readonly ProductRow[];
}

function place(candidates: readonly Candidate[], rows: readonly ProductRow[]): Placed[] {
  const byId = new Map(rows.map((row) => [row.product.id, row]));
  const byHandle = new Map(rows.map((row) => [row.product.handle, row]));
  const [ids, handles] = [new Set<number>(), new Set<string>()];
  let placed = candidates.flatMap((candidate) => {
    const { handle } = candidate.incoming;
    const holder = byHandle.get(handle);
    const id = candidate.incoming.id ?? holder?.product.id ?? derivedProductId(handle);
    if (ids.has(id))
      return candidate.faults.at('id').add(`an earlier product here has the id ${id} too`) ?? [];
    if (handles.has(handle))
      return (
        candidate.faults.at('handle').add(`an earlier product here has the handle ${quote(handle)} too`) ?? []
      );
    ids.add(id);
    handles.add(handle);
    return [{ ...candidate, id, holder: holder?.product.id === id ? undefined : holder }];
  });
  // A handle is free if its holder is renamed in this write. Refusing a product keeps its old handle taken, so repeat.
  const isBlocked = ({ holder }: (typeof placed)[number]): boolean =>
    holder !== undefined && !ids.has(holder.product.id) && !isDerived(holder.product);
  for (let blocked = placed.filter(isBlocked); blocked.length; blocked = placed.filter(isBlocked)) {
    placed = placed.filter((candidate) => !isBlocked(candidate));
    for (const { id, holder, faults } of blocked) {
      faults.at('handle').add(`is the handle of product ${holder?.product.id}; handles are unique`);
      ids.delete(id);
    }
  }
  return placed.map(({ holder, ...candidate }) => {
    const superseded = holder && !ids.has(holder.product.id) ? holder : undefined;
    return {
      ...candidate,
      replaced: [superseded, byId.get(candidate.id)].filter((row) => row !== undefined),
    };
  });
}

function isDerived({ id, handle }: Product): boolean {
  return id === derivedProductId(handle);
}

// Both were put together field by field by the same code, so their JSON can be compared.
function isSame(left: Product, right: Product): boolean {
  return JSON.stringify(left) === JSON.stringify(right);
}
