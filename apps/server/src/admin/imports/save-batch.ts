import { parseId, readProduct, type Currency, type IncomingProduct, type Product } from '@planogram/catalog';
import type { StoreWrite } from '@planogram/database';
import { removalsOf, updateProduct, type ImportedItem, type MarketTerms } from '@planogram/importers';
import { mapPaced } from '@planogram/pacing';
import { describeFault, Faults, isObject, isStorableText, quote } from '@planogram/problems';
import { NOT_ALLOWED, saveCandidates, type Limits } from '../products/save-products.js';
import type { LineNote } from './import-report.js';
import { warnOfSameOptions } from './same-options.js';

export type ImportedProduct = Extract<ImportedItem, { kind: 'product' }>;

/** What became of one product of a file. */
export interface Outcome {
  readonly line: number;
  /** As it is stored. Absent if it has problems. */
  readonly product?: Product;
  readonly markets?: readonly MarketTerms[];
  readonly problems: readonly LineNote[];
  readonly warnings: readonly LineNote[];
  readonly removal?: string;
}

interface Prepared {
  readonly item: ImportedProduct;
  readonly before?: Product;
  readonly incoming?: IncomingProduct;
  /** Its paths count the variants of `incoming`. */
  readonly faults: Faults;
  /** Its paths count the file's variants. */
  readonly rowFaults: Faults;
  /** For each variant of `incoming`, its place in the file's product, where those differ. */
  readonly sources?: readonly (number | undefined)[];
}

/** Stored products are read in the transaction that writes them, so that a change made meanwhile is not undone. */
export async function saveBatch(
  write: StoreWrite,
  items: readonly ImportedProduct[],
  currency: Currency,
  limits: Limits | undefined,
): Promise<{ outcomes: Outcome[]; changed: number }> {
  const names = items.map(namesOf);
  const rows = await write.products.find(
    names.flatMap(({ id }) => id ?? []),
    names.flatMap(({ handle }) => handle ?? []),
  );
  const byId = new Map<number | undefined, Product>(rows.map(({ product }) => [product.id, product]));
  const byHandle = new Map<string | undefined, Product>(rows.map(({ product }) => [product.handle, product]));
  const prepared = await mapPaced(items, (item, index) =>
    prepare(item, byId.get(names[index]?.id) ?? byHandle.get(names[index]?.handle), currency, limits),
  );
  const candidates = prepared.flatMap(({ incoming, faults }) =>
    incoming && faults.count === 0 ? [{ incoming, faults }] : [],
  );
  const { changed, stored } = await saveCandidates(write, candidates, limits);
  const outcomes = await mapPaced(prepared, (each) =>
    outcomeOf(each, each.incoming && stored.get(each.incoming)),
  );
  return { outcomes, changed };
}

function namesOf({ product }: ImportedProduct): { id?: number; handle?: string } {
  const { id, handle } = isObject(product) ? product : {};
  return {
    id: parseId(id),
    handle: typeof handle === 'string' && isStorableText(handle) ? handle.trim() : undefined,
  };
}

function prepare(
  item: ImportedProduct,
  before: Product | undefined,
  currency: Currency,
  limits: Limits | undefined,
): Prepared {
  const [faults, rowFaults] = [new Faults(), new Faults()];
  const { update } = item;
  if (before && limits?.allows(before) === false) faults.add(NOT_ALLOWED);
  else if (!before && update && !canStandAlone(item))
    faults.add(
      `No product has the handle ${quote(update.stated.handle)}, and a new one needs a title and a price`,
    );
  const updated =
    before && update && faults.count === 0 ? updateProduct(before, update, rowFaults) : undefined;
  if (faults.count + rowFaults.count > 0) return { item, faults, rowFaults };
  const incoming = readProduct(updated?.product ?? item.product, { currency, idsRequired: false }, faults);
  if (incoming && faults.count === 0) {
    if (item.lacksTitle && !updated)
      rowFaults.warn(`the title is blank, so shoppers see the handle ${quote(incoming.handle)} in its place`);
    warnOfSameOptions(incoming, faults);
  }
  return { item, before, incoming, faults, rowFaults, sources: updated?.sources };
}

function canStandAlone({ product, update }: ImportedProduct): boolean {
  return isObject(product) && product.title !== undefined && update?.stated.variants[0]?.price !== undefined;
}

function outcomeOf(
  { item, before, faults, rowFaults, sources }: Prepared,
  product: Product | undefined,
): Outcome {
  const { line, variantLines, markets } = item;
  const noteOf = (message: string, places?: Prepared['sources']): LineNote => {
    const variant = Number(/^variants\[(\d+)\]/.exec(message)?.[1]);
    return { line: variantLines?.[(places ? places[variant] : variant) ?? -1] ?? line, message };
  };
  const ofRow = (message: string): LineNote => ({
    ...noteOf(message),
    message: message.replace(/^(?:variants\[\d+\]: )?./, (start) => start.slice(-1).toUpperCase()),
  });
  const removals = before && product ? removalsOf(before, product) : [];
  return {
    line,
    product,
    markets: sources ? markets?.map((terms) => ({ ...terms, prices: pricesAt(sources, terms) })) : markets,
    problems: [
      ...rowFaults.all.map(describeFault).map(ofRow),
      ...faults.all.map((fault) => noteOf(describeFault(fault), sources)),
    ],
    warnings: [
      ...rowFaults.warnings.map(ofRow),
      ...faults.warnings.map((warning) => noteOf(warning, sources)),
    ],
    removal: removals.length ? `${quote(product?.handle)} loses ${removals.join(', ')}` : undefined,
  };
}

function pricesAt(sources: NonNullable<Prepared['sources']>, { prices }: MarketTerms): MarketTerms['prices'] {
  return sources.map((source) => prices[source ?? -1] ?? {});
}
