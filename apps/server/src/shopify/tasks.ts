import { subscribe, type ShopifyOptions } from '@planogram/shopify';
import { SHOPIFY_WEBHOOK_PATH } from '../http/routes.js';
import type { SyncRun } from './sync-run.js';
import { syncCollections } from './sync/sync-collections.js';
import { syncMarkets } from './sync/sync-markets.js';
import { syncOrders } from './sync/sync-orders.js';
import { syncProducts } from './sync/sync-products.js';
import { syncShop } from './sync/sync-shop.js';
import { syncTrade } from './sync/sync-trade.js';

/** One part of the sync. Each has its own time, and fails and resumes by itself. */
export interface Task {
  readonly name: string;
  /** The tasks of one lane run in turn, so a long pass over the products never delays a buyer's catalog. */
  readonly lane: 'catalog' | 'prices';
  readonly needs: readonly string[];
  /** It waits until this one has succeeded once. */
  readonly after?: string;
  /** It also waits while this one is due or under way, since it works on that one's result. */
  readonly behind?: string;
  readonly everyMinutes: number;
  /** Takes the start of its last successful run. */
  readonly run: (run: SyncRun, lastStartedAt: Date | undefined) => Promise<void>;
}

export const SHOP_TASK = 'shop';
export const TRADE_TASK = 'b2b';

const DAILY = 24 * 60;

export function tasksOf({ pollMinutes, publicUrl, webhookSecret }: ShopifyOptions): Task[] {
  const daily = { lane: 'catalog', everyMinutes: DAILY, needs: ['read_products'], after: SHOP_TASK } as const;
  const polled = { lane: 'prices', everyMinutes: pollMinutes, after: SHOP_TASK } as const;
  const priced = ['read_products', 'read_markets', 'read_publications'];
  const subscribeAll = async (run: SyncRun): Promise<void> => {
    const { count, problems } = await subscribe(
      run.client,
      run.shop.scopes,
      `${publicUrl}${SHOPIFY_WEBHOOK_PATH}`,
    );
    run.count = count;
    for (const problem of problems) run.note(problem);
  };
  return [
    { ...daily, name: SHOP_TASK, after: undefined, run: syncShop },
    ...(publicUrl && webhookSecret ? [{ ...daily, name: 'webhooks', run: subscribeAll }] : []),
    { ...daily, name: 'products', run: syncProducts },
    { ...daily, name: 'collections', run: syncCollections },
    { ...daily, name: 'orders', needs: ['read_orders', 'read_products'], run: syncOrders },
    { ...polled, name: TRADE_TASK, needs: [...priced, 'read_companies or read_customers'], run: syncTrade },
    {
      ...polled,
      name: 'markets',
      needs: priced,
      after: 'products',
      behind: 'products',
      everyMinutes: Math.max(60, pollMinutes),
      run: syncMarkets,
    },
  ];
}
