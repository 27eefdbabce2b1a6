import { FieldReader, type Amount } from '@planogram/catalog';
import type { Queries } from '@planogram/database';
import { asList, entryOf, Faults, isObject } from '@planogram/problems';
import Big from 'big.js';
import { checkoutTokensOf, tieOrders } from './checkouts.js';
import { readInstant, readKey, readShortText, type StoreTime } from './read-fields.js';

/** The cart attributes that tie an order in Shopify to its session. The first is private, and wins. */
const SESSION_ATTRIBUTES = ['__planogram_session', '_planogram_session'];
/** Begins the id of an order that is known by its number alone. */
const NAMED = 'named ';
const MOST_UNITS = 10 ** 9;

interface OrderLine {
  readonly productId: number;
  readonly variantId?: number;
  readonly quantity: number;
  /** Of one unit, in the store's currency. */
  readonly price: Amount;
}

/** All that is kept of an order. One without lines, such as a cancelled one, is forgotten. */
export interface Order {
  readonly id: string;
  /** Its number, such as #1001. It replaces any order with the same one. */
  readonly name?: string;
  /** Cancelled, or a test. */
  readonly isVoid: boolean;
  /** In milliseconds. */
  readonly at: number;
  readonly sessionId?: string;
  readonly checkoutToken?: string;
  readonly customerId?: string;
  /** Makes it a wholesale order. */
  readonly companyLocationId?: string;
  readonly lines: readonly OrderLine[];
}

/** Reads an order in Shopify's REST shape, ignoring the fields that Planogram has no use for. */
export function readOrder(written: unknown, moment: StoreTime, faults: Faults): Order | undefined {
  const order = FieldReader.of(written, faults);
  if (!order) return undefined;
  const name = readShortText(order, 'name');
  order.require(...(name ? [] : ['id']), 'created_at', 'line_items');
  const isVoid = order.date('cancelled_at') !== undefined || order.fields.test === true;
  const lines = order.objects('line_items', readLine);
  return {
    id: readKey(order, 'id') ?? `${NAMED}${name}`,
    name,
    isVoid,
    at: readInstant(order, 'created_at', moment) ?? 0,
    sessionId: readShortText(order, 'session_id') ?? readNotedSession(order),
    // An odd token only loses the tie: the order still counts.
    checkoutToken: readShortText(new FieldReader(order.fields, new Faults()), 'checkout_token'),
    customerId: readKey(order, 'customer_id') ?? readKeyIn(order, 'customer', 'id'),
    companyLocationId: readKey(order, 'company_location_id') ?? readKeyIn(order, 'company', 'location_id'),
    lines: isVoid ? [] : lines,
  };
}

/** All of them, or a problem that lists every fault. */
export function readOrders(written: readonly unknown[], moment: StoreTime): Order[] {
  const faults = Faults.refusing('orders');
  const orders = written.flatMap((order, index) => readOrder(order, moment, faults.at(index)) ?? []);
  faults.throwIfAny();
  return orders;
}

function readNotedSession(order: FieldReader): string | undefined {
  const attributes = asList(order.fields.note_attributes).filter(isObject);
  return SESSION_ATTRIBUTES.flatMap((name) => attributes.filter((attribute) => attribute.name === name))
    .map((attribute) => readShortText(new FieldReader(attribute, new Faults()), 'value'))
    .find(Boolean);
}

function readKeyIn(order: FieldReader, object: string, name: string): string | undefined {
  const fields = order.fields[object];
  return isObject(fields) ? readKey(new FieldReader(fields, order.faults.at(object)), name) : undefined;
}

function readLine(line: FieldReader): OrderLine | undefined {
  // Shopify writes null for a custom item, and for a product that has been deleted.
  if (line.fields.product_id !== null) line.require('product_id');
  const [productId, variantId, quantity = 1, price = '0'] = [
    line.id('product_id'),
    line.id('variant_id'),
    line.wholeNumber('quantity'),
    line.amount('price'),
  ];
  if (quantity < 0 || quantity > MOST_UNITS)
    line.faults.at('quantity').add(`must be from 0 to 1,000,000,000, not ${quantity}`);
  return productId === undefined || quantity === 0 ? undefined : { productId, variantId, quantity, price };
}

/** Stores orders and ties them to their checkouts. A known id or number is replaced, or deleted by an empty order. */
export async function recordOrders(queries: Queries, orders: readonly Order[]): Promise<void> {
  const distinct = [
    ...new Map((await withKnownIds(queries, orders)).map((order) => [order.id, order])).values(),
  ];
  const emptied = distinct.filter(({ lines }) => lines.length === 0).map(({ id }) => id);
  const rows = distinct.filter(({ lines }) => lines.length > 0).map(rowOf);
  await queries.$executeRaw`
    WITH forgotten AS (DELETE FROM orders WHERE id = ANY(${emptied}::text[])
      OR (name = ANY(${distinct.flatMap(({ name }) => name ?? [])}::text[]) AND id <> ALL(${distinct.map(({ id }) => id)}::text[])))
    INSERT INTO orders SELECT * FROM json_populate_recordset(NULL::orders, ${JSON.stringify(rows)}::text::json) ORDER BY id
    ON CONFLICT (id) DO UPDATE SET at = excluded.at, name = coalesce(excluded.name, orders.name), product_ids = excluded.product_ids, quantities = excluded.quantities,
      amounts = excluded.amounts, variant_ids = excluded.variant_ids, variant_product_ids = excluded.variant_product_ids,
      variant_quantities = excluded.variant_quantities, variant_amounts = excluded.variant_amounts,
      session_id = coalesce(excluded.session_id, orders.session_id),
      checkout_token = coalesce(excluded.checkout_token, orders.checkout_token),
      customer_id = coalesce(excluded.customer_id, orders.customer_id),
      company_location_id = coalesce(excluded.company_location_id, orders.company_location_id)`;
  await tieOrders(queries, checkoutTokensOf(distinct));
}

/** An order that comes by its number alone must not lose the id, session and customer that it is stored with. */
async function withKnownIds(queries: Queries, orders: readonly Order[]): Promise<readonly Order[]> {
  const lacksId = ({ id }: Order): boolean => id.startsWith(NAMED);
  const names = orders.filter(lacksId).flatMap(({ name }) => name ?? []);
  if (names.length === 0) return orders;
  const stored = await queries.$queryRaw<Pick<Order, 'id' | 'name'>[]>`
    SELECT id, name FROM orders WHERE name = ANY(${names}::text[])`;
  const ids = new Map(
    [...stored, ...orders.filter((order) => !lacksId(order))].map(({ id, name }) => [name, id]),
  );
  return orders.map((order) => (lacksId(order) ? { ...order, id: ids.get(order.name) ?? order.id } : order));
}

function rowOf({
  id,
  name,
  at,
  sessionId,
  checkoutToken,
  customerId,
  companyLocationId,
  lines,
}: Order): object {
  const products = totalsOf(lines, ({ productId }) => productId);
  const variants = totalsOf(
    lines.filter(({ variantId }) => variantId !== undefined),
    ({ productId, variantId }) => `${productId} ${variantId}`,
  );
  return {
    id,
    name,
    at: new Date(at),
    session_id: sessionId,
    checkout_token: checkoutToken,
    customer_id: customerId,
    company_location_id: companyLocationId,
    product_ids: products.map(({ line }) => line.productId),
    quantities: products.map(({ quantity }) => quantity),
    amounts: products.map(({ amount }) => amount.toFixed()),
    ...(variants.length > 0 && {
      variant_ids: variants.map(({ line }) => line.variantId),
      variant_product_ids: variants.map(({ line }) => line.productId),
      variant_quantities: variants.map(({ quantity }) => quantity),
      variant_amounts: variants.map(({ amount }) => amount.toFixed()),
    }),
  };
}

interface Total {
  /** The first of those that it sums. */
  readonly line: OrderLine;
  quantity: number;
  amount: Big;
}

function totalsOf(lines: readonly OrderLine[], keyOf: (line: OrderLine) => number | string): Total[] {
  const totals = new Map<number | string, Total>();
  for (const line of lines) {
    const total = entryOf(totals, keyOf(line), () => ({ line, quantity: 0, amount: new Big(0) }));
    total.quantity += line.quantity;
    total.amount = total.amount.plus(new Big(line.price).times(line.quantity));
  }
  return [...totals.values()];
}
