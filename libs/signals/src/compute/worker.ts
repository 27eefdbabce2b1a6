import { parentPort, workerData } from 'node:worker_threads';
import { WINDOW_DAYS, type Strategy, type StrategyWindow } from '@planogram/planner';
import pg from 'pg';
import { leastShoppersAmong } from '../evidence.js';
import type { Basket } from '../pairs/baskets.js';
import { nextViews } from '../pairs/next-views.js';
import { forComplements, tuneSettings } from '../pairs/tune.js';
import { CLICKS, forBuyers, sourceOf } from '../sources.js';
import { DAY } from '../time.js';
import { boughtIn, browsedThen, VIEWED } from './browsed-then.js';
import { ORDERS, type AnchoredRanking, type Computation, type Run } from './computation.js';
import { followChildren } from './follow-children.js';
import { followReplacedIds } from './follow-replaced-ids.js';
import { learnClicks } from './learn-clicks.js';
import { stageMetrics } from './metrics.js';
import { neighboursIn, readOrderBaskets, readSessions } from './together.js';
import { trending } from './trending.js';
import { clearUnserved, writeRankings } from './write-rankings.js';

const LEAST_SHOPPERS = 2;
const WINDOWS = Object.entries(WINDOW_DAYS) as [StrategyWindow, number][];

type Rankings = Iterable<AnchoredRanking>;

async function computeMetrics(run: Run): Promise<null> {
  await followReplacedIds(run);
  await followChildren(run);
  await clearUnserved(run);
  await stageMetrics(run);
  return null;
}

async function computeRankings(run: Run): Promise<Record<string, number>> {
  const anchors: Record<string, number> = {};
  const write = async (source: Strategy | string, rankings: Rankings, isForBuyers = false): Promise<void> => {
    const name = typeof source === 'string' ? source : sourceOf(source);
    const stored = isForBuyers ? forBuyers(name) : name;
    anchors[stored] = await writeRankings(run, stored, rankings);
  };
  const exists = async (rows: string): Promise<boolean> =>
    Boolean((await run.client.query(`SELECT FROM ${rows} LIMIT 1`)).rowCount);

  const hasWholesale = await exists('orders WHERE company_location_id IS NOT NULL');
  for (const orders of hasWholesale ? [ORDERS.retail, ORDERS.buyers] : [ORDERS.retail]) {
    const isForBuyers = orders === ORDERS.buyers;
    const baskets = await readOrderBaskets(run, orders);
    const [type, settings] = ['frequently_bought_together', tuneSettings(baskets)] as const;
    await write({ type }, neighboursIn(baskets, settings), isForBuyers);
    await write({ type, complements: true }, neighboursIn(baskets, forComplements(settings)), isForBuyers);
    for (const [window, days] of WINDOWS) {
      await write(
        { type: 'browsed_then_bought', window },
        await browsedThen(run, boughtIn(orders), days),
        isForBuyers,
      );
      await write({ type: 'trending_in_collection', window }, await trending(run, days, orders), isForBuyers);
    }
  }

  // Sessions can be invented, so only pairs that enough of them share count, and best sellers never stand in.
  const pairsIn = (sessions: readonly Basket[]): Rankings =>
    neighboursIn(sessions, tuneSettings(sessions, { priorBaskets: 0 }), run.leastShoppers);
  const viewed = await readSessions(run, 'product_view');
  await write({ type: 'customers_also_viewed' }, pairsIn(viewed));
  await write({ type: 'for_you' }, nextViews(viewed, Math.max(LEAST_SHOPPERS, run.leastShoppers / 2)));
  await write({ type: 'customers_also_added_to_cart' }, pairsIn(await readSessions(run, 'add_to_cart')));
  for (const [window, days] of WINDOWS)
    await write({ type: 'browsed_then_viewed', window }, await browsedThen(run, VIEWED, days));

  await write(CLICKS, await learnClicks(run, 'retail'));
  if (await exists("searches WHERE audience <> 'retail'"))
    await write(CLICKS, await learnClicks(run, 'all'), true);
  return anchors;
}

const computation = workerData as Computation;
const client = new pg.Client(computation.url);
await client.connect();
// One process, so that the storefront keeps the other cores. The tables may be too new to have statistics.
await client.query(
  "SET work_mem = '128MB'; SET jit = off; SET max_parallel_workers_per_gather = 0; SET enable_nestloop = off",
);
const { rows } = await client.query<{ shoppers: number }>(
  `SELECT count(*)::int AS shoppers FROM (SELECT DISTINCT coalesce('origin ' || origin, session_id) FROM events WHERE type = 'product_view' AND at > $1) AS recent`,
  [new Date(computation.now - WINDOW_DAYS['30d'] * DAY)],
);
const run = {
  ...computation,
  client,
  leastShoppers: leastShoppersAmong(rows[0]?.shoppers ?? 0, LEAST_SHOPPERS),
};
for (const compute of [computeMetrics, computeRankings]) {
  // A transaction each, so that one that is cut off leaves nothing behind.
  await client.query('BEGIN');
  const result = await compute(run);
  await client.query('COMMIT');
  parentPort?.postMessage(result);
}
await client.end();
