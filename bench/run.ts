import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { provideTypesense } from '../test/support/typesense.js';
import { Baseline } from './baseline.js';
import { timeImport, timeOneChange, timeRebuild } from './parts/changes.js';
import { timeGrowth } from './parts/growth.js';
import { load, timeFormulas, timeRestarts, type Loading } from './parts/indexing.js';
import { timeMixedTraffic } from './parts/mixed-traffic.js';
import { timeRecommendations } from './parts/recommendations.js';
import { timePages, timeSearches } from './parts/requests.js';
import { atMost } from './report.js';
import { ServedStore } from './served-store.js';
import { BenchStore } from './store.js';
import { BenchTrade } from './trade.js';

const loadings = new Map<ServedStore, Loading>();

// In the order in which they run. A rebuild on Typesense is not waited for, so it is last.
const PARTS: Record<string, (servers: ServedStore[], baseline: Baseline) => Promise<void>> = {
  pages: timePages,
  searches: timeSearches,
  change: timeOneChange,
  traffic: timeMixedTraffic,
  restarts: timeRestarts,
  async growth(servers) {
    for (const server of servers) await timeGrowth(server, loadings.get(server)!, catalogCount);
  },
  import: timeImport,
  recommendations: timeRecommendations,
  formulas: timeFormulas,
  rebuild: timeRebuild,
};
const ENGINES = ['embedded', 'typesense'];

const option = (value: string) => ({ type: 'string', default: value }) as const;
const { values } = parseArgs({
  options: {
    products: option('100000'),
    catalogs: option('200'),
    engines: option(ENGINES.join()),
    parts: option(Object.keys(PARTS).join()),
  },
});

function chosen(flag: 'engines' | 'parts', known: string[]): string[] {
  const names = values[flag].split(',');
  if (names.every((name) => known.includes(name))) return known.filter((name) => names.includes(name));
  throw new Error(`--${flag} takes some of ${known.join()}`);
}

const [engines, parts] = [chosen('engines', ENGINES), chosen('parts', Object.keys(PARTS))];
const catalogCount = Number(values.catalogs);
const store = new BenchStore(Number(values.products));
const trade = new BenchTrade(store, catalogCount);
const typesense = await provideTypesense();
const baseline = new Baseline(typesense, store);
const servers = engines.map((engine) =>
  engine === 'embedded'
    ? new ServedStore('Embedded', store, trade)
    : new ServedStore(`On Typesense ${typesense.version}`, store, trade, typesense),
);
console.log(
  `${store.products.length} products, ${store.members.length} in the collection, ${catalogCount} catalogs`,
);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);

try {
  for (const server of servers.toReversed()) {
    const loading = await load(server);
    loadings.set(server, loading);
    if (server.typesense) continue;
    atMost('Embedded: seconds from empty to served', loading.seconds, 180);
    atMost('Embedded: MiB of memory meanwhile', loading.mebibytes, 2048);
  }
  await baseline.load();
  for (const part of parts) {
    console.log(`\n# ${part}`);
    await PARTS[part](servers, baseline);
  }
} finally {
  await Promise.allSettled([baseline.drop(), ...servers.map((server) => server.remove())]);
  await typesense.stop();
}
