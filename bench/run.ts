import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { provideTypesense } from '../test/support/typesense.js';
import { Baseline } from './baseline.js';
import { timeBuyers, timeNewLocations } from './parts/buyers.js';
import { timeImport, timeOneChange, timeRebuild } from './parts/changes.js';
import { timeGrowth } from './parts/growth.js';
import { timeFormulas, timeLoading, timeRestarts } from './parts/indexing.js';
import { timeMixedTraffic } from './parts/mixed-traffic.js';
import { timeNeighbours, timeOverload } from './parts/peak.js';
import { timeRecommendations } from './parts/recommendations.js';
import { timeReports } from './parts/reports.js';
import { timePages, timeSearches } from './parts/requests.js';
import { soak } from './parts/soak.js';
import { timeTiles } from './parts/tiles.js';
import { tabulate } from './report.js';
import { ServedStore } from './served-store.js';
import { BenchStore } from './store.js';

// In the order in which they run.
const PARTS: Record<string, (servers: ServedStore[], baseline: Baseline) => Promise<void>> = {
  pages: timePages,
  searches: timeSearches,
  tiles: timeTiles,
  traffic: timeMixedTraffic,
  change: timeOneChange,
  restarts: timeRestarts,
  import: timeImport,
  recommendations: timeRecommendations,
  growth: timeGrowth,
  rebuild: timeRebuild,
  overload: timeOverload,
  neighbours: timeNeighbours,
  locations: timeNewLocations,
  soak,
  buyers: (servers) => timeBuyers(servers, Number(values.catalogs)),
  formulas: timeFormulas,
  reports: timeReports,
};
const QUICK = { products: '20000', parts: 'pages,searches,traffic,change,restarts' };
const ENGINES = ['embedded', 'typesense'];

const TEXT = { type: 'string' } as const;
const { values: given } = parseArgs({
  options: { quick: { type: 'boolean' }, products: TEXT, catalogs: TEXT, engines: TEXT, parts: TEXT },
});
const values = {
  products: '100000',
  catalogs: '200',
  engines: ENGINES.join(),
  parts: Object.keys(PARTS)
    .filter((part) => part !== 'soak')
    .join(),
  ...(given.quick && QUICK),
  ...given,
};

function chosen(flag: 'engines' | 'parts', known: string[]): string[] {
  const names = values[flag].split(',').filter(Boolean);
  if (names.every((name) => known.includes(name))) return known.filter((name) => names.includes(name));
  throw new Error(`--${flag} takes some of ${known.join()}`);
}

const [engines, parts] = [chosen('engines', ENGINES), chosen('parts', Object.keys(PARTS))];
const store = new BenchStore(Number(values.products));
const typesense = await provideTypesense();
const baseline = new Baseline(typesense, store);
const servers = engines.map((engine) =>
  engine === 'embedded'
    ? new ServedStore('Embedded', store)
    : new ServedStore('On Typesense', store, typesense),
);
const [products, members] = [store.products, store.members].map(({ length }) => length.toLocaleString('en'));
console.log(
  `${products} products, ${members} of them in the collection, and ${store.markets.length} markets.`,
  `Node ${process.version} and Typesense ${typesense.version}, on ${availableParallelism()} cores of ${cpus()[0].model}.`,
);

try {
  await tabulate('Loading', () => timeLoading(servers, baseline));
  for (const part of parts)
    await tabulate(part[0].toUpperCase() + part.slice(1), () => PARTS[part](servers, baseline));
} finally {
  await Promise.allSettled([baseline.drop(), ...servers.map((server) => server.remove())]);
  await typesense.stop();
}
