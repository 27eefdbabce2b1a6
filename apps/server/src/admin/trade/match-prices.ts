import type { FixedPrice } from '@planogram/catalog';
import type { VariantRow, VariantRows } from '@planogram/database';
import type { ImportedPrice } from '@planogram/importers';
import { entryOf, isStorableText, quote } from '@planogram/problems';

const MOST_IDS_NAMED = 5;

const keyOf = (sku: string | null): string => sku?.trim().toLowerCase() ?? '';

/** Finds each row's variant. A row that has none, several, or one that another row has too, is reported. */
export async function matchPrices(
  rows: readonly ImportedPrice[],
  variants: VariantRows,
  report: (line: number, message: string) => void,
): Promise<FixedPrice[]> {
  const known = await variants.find(
    rows.flatMap(({ variantId }) => variantId ?? []),
    rows.flatMap(({ sku }) => sku ?? []).filter(isStorableText),
  );
  const byId = new Map(known.map((variant) => [variant.id, variant]));
  const bySku = new Map<string, VariantRow[]>();
  for (const variant of known) entryOf(bySku, keyOf(variant.sku), () => []).push(variant);

  const rowsByVariant = new Map<number, ImportedPrice[]>();
  for (const row of rows) {
    const found =
      row.variantId === undefined ? findBySku(row.sku ?? '', bySku) : findById(row.variantId, row.sku, byId);
    if (typeof found === 'string') report(row.line, found);
    else entryOf(rowsByVariant, found, () => []).push(row);
  }
  return [...rowsByVariant].flatMap(([variantId, same]) => {
    const [{ price, compareAtPrice, line: first }] = same as [ImportedPrice];
    const differing = same.find(
      (row) =>
        Number(row.price) !== Number(price) ||
        Number(row.compareAtPrice ?? -1) !== Number(compareAtPrice ?? -1),
    );
    if (!differing) return [{ variantId, price, compareAtPrice }];
    report(
      differing.line,
      `Line ${first} gives the variant ${variantId} another price, so neither is taken.`,
    );
    return [];
  });
}

function findById(
  id: number,
  sku: string | undefined,
  byId: ReadonlyMap<number, VariantRow>,
): number | string {
  const variant = byId.get(id);
  if (!variant) return `No variant has the id ${id}.`;
  return sku === undefined || keyOf(sku) === keyOf(variant.sku)
    ? id
    : `The variant ${id} does not have the SKU ${quote(sku)}.`;
}

function findBySku(sku: string, bySku: ReadonlyMap<string, readonly VariantRow[]>): number | string {
  const alike = bySku.get(keyOf(sku)) ?? [];
  const exact = alike.filter((variant) => variant.sku === sku);
  const ids = (exact.length ? exact : alike).map(({ id }) => id).sort((left, right) => left - right);
  if (ids.length <= 1) return ids[0] ?? `No variant has the SKU ${quote(sku)}.`;
  return `${ids.length} variants have the SKU ${quote(sku)} (${ids.slice(0, MOST_IDS_NAMED).join(', ')}). Name one by its variant id.`;
}
