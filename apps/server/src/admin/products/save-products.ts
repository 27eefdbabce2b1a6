import {
  currencyOf,
  readProduct,
  type IncomingProduct,
  type Product,
  type ProductRecord,
} from '@planogram/catalog';
import { settingsOf } from '@planogram/configuration';
import type { AuditedChange, ProductRow, StoreWrite } from '@planogram/database';
import { mapPaced } from '@planogram/pacing';
import { Faults } from '@planogram/problems';
import type { Authority } from '../access/authority.js';
import { derivedProductId } from './derived-ids.js';
import { discoverAttributes } from './discover-attributes.js';
import { followReferences } from './follow-references.js';
import { mergeProduct } from './merge-product.js';
import { place, type Candidate } from './place-products.js';
import { productChange } from './product-change.js';

export const NOT_ALLOWED = "this key's constraints do not allow writing this product";

/** Which products the writer may touch. Without any, all. */
export type Limits = Pick<Authority, 'isUnlimited' | 'allows'>;

interface SavedProducts {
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
  limits?: Limits,
): Promise<SavedProducts> {
  const reading = { currency: currencyOf(settingsOf(write.configuration).currency), idsRequired: true };
  const candidates = await mapPaced(written, (product, index) => {
    const faults = all.at('products', index);
    const known = all.count;
    const incoming = readProduct(product, reading, faults);
    return incoming && all.count === known ? [{ incoming, faults }] : [];
  });
  const { stored, ...saved } = await saveCandidates(write, candidates.flat(), limits);
  all.throwIfAny();
  return saved;
}

/** Upserts the products that the limits allow and whose ids and handles clash with no other's. Reports the rest. */
export async function saveCandidates(
  write: StoreWrite,
  candidates: readonly Candidate[],
  limits?: Limits,
): Promise<SavedProducts & { readonly stored: ReadonlyMap<IncomingProduct, Product> }> {
  const stored = new Map<IncomingProduct, Product>();
  const rows = await write.products.find(
    candidates.map(({ incoming }) => incoming.id ?? derivedProductId(incoming.handle)),
    candidates.map(({ incoming }) => incoming.handle),
  );
  const changed: ProductRecord[] = [];
  const realIds = new Map<number, number>();
  const superseded = new Set<number>();
  const placed = place(
    limits && !limits.isUnlimited ? allowedOf(candidates, rows, limits) : candidates,
    rows,
  );
  const audited: AuditedChange[] = [];
  await mapPaced(placed, ({ incoming, id, replaced }) => {
    const earlier = replaced.map((row) => row.product);
    const { product, replacedIds } = mergeProduct(incoming, id, earlier);
    stored.set(incoming, product);
    for (const [derived, real] of replacedIds) realIds.set(derived, real);
    for (const other of earlier) if (other.id !== id) superseded.add(other.id);
    if (!earlier.some((other) => isSame(other, product))) {
      audited.push(productChange(earlier.at(-1), product));
      changed.push({
        product,
        writtenAt: write.now,
        firstSeenAt: Math.min(write.now, ...replaced.map((row) => row.firstSeenAt)),
      });
    }
  });
  await write.deleteProducts([...superseded]);
  await write.saveProducts(changed);
  await write.audit(audited);
  await followReferences(write, realIds);
  await write.noteReplacedIds([...realIds]);
  await discoverAttributes(
    write,
    changed.map(({ product }) => product),
  );
  const variants = placed.reduce((sum, { incoming }) => sum + incoming.variants.length, 0);
  return { products: placed.length, variants, changed: changed.length, stored };
}

/** The products that may be written: what they replace must be allowed, and so must what they become. */
function allowedOf(
  candidates: readonly Candidate[],
  rows: readonly ProductRow[],
  limits: Limits,
): Candidate[] {
  const byId = new Map<number | undefined, Product>(rows.map(({ product }) => [product.id, product]));
  const byHandle = new Map(rows.map(({ product }) => [product.handle, product]));
  return candidates.filter(({ incoming, faults }) => {
    const id = incoming.id ?? byHandle.get(incoming.handle)?.id ?? derivedProductId(incoming.handle);
    const stored = [byHandle.get(incoming.handle), byId.get(id)].filter((product) => product !== undefined);
    const isAllowed = [...stored, mergeProduct(incoming, id, stored).product].every((product) =>
      limits.allows(product),
    );
    if (!isAllowed) faults.add(NOT_ALLOWED, 'forbidden');
    return isAllowed;
  });
}

// Both were put together field by field by the same code, so their JSON can be compared.
function isSame(left: Product, right: Product): boolean {
  return JSON.stringify(left) === JSON.stringify(right);
}
