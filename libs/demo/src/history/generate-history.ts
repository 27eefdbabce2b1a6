import type { Product } from '@planogram/catalog';
import type { DemoOptions } from '../options.js';
import { Random } from '../random.js';
import { DAY, timestamp } from '../time.js';
import { Taste } from './taste.js';

const SESSIONS = 3000;
export const HISTORY_DAYS = 100;
const TREND_DAYS = 6;
const MINUTE = 60_000;
// Products take the streams from 0 up.
const FIRST_STREAM = 10_000_000;

/** What one session came for, and how far it got. */
export interface DemoVisit {
  readonly sessionId: string;
  readonly at: number;
  readonly collection: string;
  readonly wanted: Product;
  /** The wanted product first. */
  readonly cart: readonly Product[];
  /** The order's total, or 0 without one. */
  readonly spent: number;
}

export interface DemoHistory {
  readonly visits: readonly DemoVisit[];
  /** As the admin API takes them, and so are the events. */
  readonly orders: readonly object[];
  readonly events: readonly object[];
}

/** Sessions that browse a collection, compare products of one type, and sometimes buy one with its companions. */
export function generateHistory(products: readonly Product[], { seed, now }: DemoOptions): DemoHistory {
  const taste = new Taste(products, seed);
  const sessions = Array.from({ length: SESSIONS }, (_, index) =>
    generateSession(index, taste, new Random(seed, FIRST_STREAM + index), now),
  );
  return {
    visits: sessions.flatMap(({ visits }) => visits),
    orders: sessions.flatMap(({ orders }) => orders),
    events: sessions.flatMap(({ events }) => events),
  };
}

function generateSession(index: number, taste: Taste, random: Random, now: number): DemoHistory {
  const session_id = `demo-${index}`;
  const start = now - random.integer(60 * MINUTE, HISTORY_DAYS * DAY);
  const events: object[] = [];
  const next = (): string => timestamp(start + events.length * MINUTE);
  const record = (event_type: string, fields: object): void =>
    void events.push({
      event_id: `${session_id}-${events.length}`,
      event_type,
      timestamp: next(),
      session_id,
      ...fields,
    });

  const { product: usual, collection } = taste.wish(random);
  const wanted = now - start < TREND_DAYS * DAY && random.chance(0.5) ? taste.outsiderFor(usual) : usual;
  record('collection_view', { collection_handle: collection });
  const rivals = Array.from({ length: random.integer(1, 3) }, () => taste.rivalOf(wanted, random));
  for (const { id } of [...rivals, wanted]) record('product_view', { product_id: id });
  const visit = { sessionId: session_id, at: start, collection, wanted, cart: [], spent: 0 };
  if (!random.chance(0.7)) return { visits: [visit], orders: [], events };

  const cart = [...new Set([wanted, ...random.sample(taste.companionsOf(wanted), random.integer(0, 3))])];
  for (const { id } of cart) record('add_to_cart', { product_id: id });
  const line_items = cart.map(({ id, variants }) => {
    const quantity = random.chance(0.1) ? 2 : 1;
    const variant = random.pick(variants);
    return { product_id: id, variant_id: variant.id, quantity, price: variant.price };
  });
  const isOrdered = random.chance(0.8);
  const total = line_items.reduce((sum, { quantity, price }) => sum + quantity * Number(price), 0);
  return {
    visits: [{ ...visit, cart, spent: isOrdered ? total : 0 }],
    orders: isOrdered ? [{ id: session_id, created_at: next(), session_id, line_items }] : [],
    events,
  };
}
