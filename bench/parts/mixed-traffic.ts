import assert from 'node:assert/strict';
import type { Baseline } from '../baseline.js';
import { atLeast } from '../report.js';
import type { ServedStore } from '../served-store.js';
import { post, throughputOf } from '../timing.js';
import { Traffic } from '../traffic.js';
import { restock } from './changes.js';

const CLIENTS = 16;
const WARM_UP_SECONDS = 20;
const SECONDS = 20;
const SECONDS_BETWEEN_CHANGES = 5;

async function ofBaseline(baseline: Baseline, traffic: Traffic): Promise<number> {
  const { target } = baseline;
  return throughputOf(CLIENTS, SECONDS, async () => {
    const { results } = await post({ ...target, body: baseline.requestFor(traffic.next()) });
    assert.equal(results[0].error, undefined);
  });
}

async function lookupsOf({ api }: ServedStore): Promise<number[]> {
  const metrics: string = await api.admin('GET', '/metrics');
  return ['hit', 'miss'].map((outcome) =>
    Number(new RegExp(`outcome="${outcome}"} (\\d+)`).exec(metrics)![1]),
  );
}

async function ofServer(server: ServedStore, traffic: Traffic, seconds: number) {
  const { headers, url } = server.targetFor();
  const urls = { search: server.searchTarget.url, browse: url };
  const before = await lookupsOf(server);
  const rate = await throughputOf(CLIENTS, seconds, async () => {
    const visit = traffic.next();
    traffic.note(
      visit,
      await post({ url: urls[visit.query ? 'search' : 'browse'], headers, body: Traffic.bodyOf(visit) }),
    );
  });
  const [hits, misses] = (await lookupsOf(server)).map((count, index) => count - before[index]);
  return {
    rate,
    text: `${rate.toFixed(0)} answers a second, ${((100 * hits) / (hits + misses)).toFixed(0)}% from the cache`,
  };
}

/** With the result cache on. Each server is compared with the baseline just before and after it. */
export async function timeMixedTraffic(servers: ServedStore[], baseline: Baseline): Promise<void> {
  for (const server of servers) {
    const newTraffic = () => new Traffic(server.store, server.trade);
    await server.stop();
    await server.start({ withCache: true });
    const traffic = newTraffic();
    const before = await ofBaseline(baseline, newTraffic());
    await ofServer(server, traffic, WARM_UP_SECONDS);
    const steady = await ofServer(server, traffic, SECONDS);
    const changing = setInterval(() => void restock(server), SECONDS_BETWEEN_CHANGES * 1000);
    await restock(server);
    const changed = await ofServer(server, traffic, SECONDS).finally(() => clearInterval(changing));
    const bare = (before + (await ofBaseline(baseline, newTraffic()))) / 2;
    traffic.checkAnswers();
    console.log(`Bare Typesense: ${bare.toFixed(0)} answers a second. ${server.name}: ${steady.text}`);
    atLeast(`${server.name}: mixed traffic, in times the baseline's throughput`, steady.rate / bare, 5);
    console.log(
      `With a stock change every ${SECONDS_BETWEEN_CHANGES} s: ${changed.text}, ${(changed.rate / bare).toFixed(2)} times`,
    );
    await server.stop();
    await server.start();
  }
}
