import { BenchOrders } from '../orders.js';
import { atMost } from '../report.js';
import type { ServedStore } from '../served-store.js';
import { timeDuring } from '../timing.js';
import { compare } from './requests.js';

const LINES_PER_PRODUCT = 10;

export async function timeRecommendations(servers: ServedStore[]): Promise<void> {
  for (const server of servers) {
    const history = new BenchOrders(server.store, server.store.products.length * LINES_PER_PRODUCT);
    const [page, block] = [server.targetFor(), server.blockTarget(history)];
    await server.loadOrders(history);
    const { seconds, p99 } = await timeDuring(page, () => server.recompute(history));
    atMost(`${server.name}: seconds to recompute ${history.lines} order lines`, seconds, 60);
    console.log(`Meanwhile, the page's p99 was ${p99.toFixed(0)} ms`);
    (await compare([page, block, server.similarTarget])).atMost(block, 1, page);
  }
}
