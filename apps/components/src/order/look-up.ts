import { productIdOf, type Client, type FoundItem } from '@planogram/client';
import type { LabelName } from '../english';
import { TILE_FIELDS } from '../parts/tile';
import type { CartLine } from '../settings';
import { isQuantity, type AskedLine } from './read-lines';

const BATCH = 500;
const LONGEST_CODE = 255;

export interface OrderRow {
  readonly asked: AskedLine;
  readonly item?: FoundItem;
  /** Only if it can be ordered. */
  readonly line?: CartLine;
  readonly problem?: LabelName;
}

function rowOf(asked: AskedLine, item: FoundItem | undefined): OrderRow {
  if (!item) return { asked, problem: 'orderBadQuantity' };
  const { product, variant, quantity, status } = item;
  if (!product || !variant)
    return { asked, item, problem: status === 'ambiguous' ? 'orderAmbiguous' : 'orderNotFound' };
  if (variant.available === false) return { asked, item, problem: 'soldOut' };
  return {
    asked,
    item,
    line: {
      productId: productIdOf(product),
      variantId: variant.id,
      quantity: quantity ?? 1,
      product,
      variant,
    },
  };
}

/** Lines of one code are added up, so that its quantity rule and price break see the whole amount. */
function merged(lines: readonly AskedLine[]): AskedLine[] {
  const byCode = new Map<unknown, AskedLine>();
  for (const line of lines) {
    const key = isQuantity(line.quantity) ? line.code.toLowerCase() : line;
    const before = byCode.get(key);
    byCode.set(
      key,
      before
        ? { code: before.code, quantity: String(Number(before.quantity) + Number(line.quantity)) }
        : line,
    );
  }
  return [...byCode.values()];
}

export async function lookUp(
  client: Client,
  lines: readonly AskedLine[],
  signal: AbortSignal,
): Promise<OrderRow[]> {
  const find = async (asked: readonly AskedLine[]): Promise<Map<AskedLine, FoundItem | undefined>> => {
    const valid = asked.filter(({ quantity }) => isQuantity(quantity));
    const items = valid.map(({ code, quantity }) => ({
      code: code.slice(0, LONGEST_CODE),
      quantity: Number(quantity),
    }));
    const found: FoundItem[] = [];
    for (let start = 0; start < items.length; start += BATCH)
      found.push(
        ...(await client.lookup(items.slice(start, start + BATCH), { attributes: TILE_FIELDS }, { signal }))
          .items,
      );
    return new Map(valid.map((line, index) => [line, found[index]]));
  };
  // `BOOT 42` is 42 of `BOOT`, unless a variant's SKU is just that.
  const wholes = new Map(
    lines.flatMap((line) => (line.whole ? [[line, { code: line.whole, quantity: '1' }] as const] : [])),
  );
  const asWhole = await find([...wholes.values()]);
  const settled = merged(
    lines.map((line) => {
      const whole = wholes.get(line);
      return whole && asWhole.get(whole)?.variant?.sku?.toLowerCase() === whole.code.toLowerCase()
        ? whole
        : line;
    }),
  );
  const found = await find(settled);
  return settled.map((line) => rowOf(line, found.get(line)));
}
