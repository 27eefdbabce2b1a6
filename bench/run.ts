import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { provideTypesense } from '../test/support/typesense.js';
import { Baseline } from './baseline.js';
import { builtInFormulasPerSecond } from './formulas.js';
import { ServedStore } from './served-store.js';
import { BenchStore } from './store.js';
import { secondsTaken, timeTargets, type Target } from './timing.js';
import { BenchTrade } from './trade.js';

const EMBEDDED_SPEED_UP = 3;
const BUYER_SLOW_DOWN = 1.2;
const FORMULA_RATE = 20_000;

const option = (value: string) => ({ type: 'string', default: value }) as const;
const { values } = parseArgs({
  options: {
    products: option('100000'),
    catalogs: option('200'),
    requests: option('500'),
    'embedded-only': { type: 'boolean' },
    'pages-only': { type: 'boolean' },
  },
});

function judge(target: string, figure: number, isMet: boolean): void {
  console.log(`${isMet ? 'Met' : 'MISSED'}: ${target} (${figure.toFixed(2)})`);
  if (!isMet) process.exitCode = 1;
}

async function load(server: ServedStore): Promise<void> {
  await server.start();
  const seconds = await secondsTaken(() => server.load());
  const { listings } = await server.api.admin('GET', '/index');
  console.log(
    `${server.name}: ${listings} listings, loaded and indexed in ${seconds.toFixed(0)} s, ${server.peakMebibytes.toFixed(0)} MiB at most`,
  );
}

const store = new BenchStore(Number(values.products));
const trade = new BenchTrade(store, Number(values.catalogs));
const typesense = await provideTypesense();
const baseline = new Baseline(typesense, store);
const embedded = new ServedStore('Embedded', store, trade);
const servers = values['embedded-only']
  ? [embedded]
  : [embedded, new ServedStore(`On Typesense ${typesense.version}`, store, trade, typesense)];
console.log(
  `${store.products.length} products, ${store.members.length} in the collection, ${values.catalogs} catalogs`,
);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);

try {
  await baseline.load();
  for (const server of servers) await load(server);

  const bare = baseline.target;
  const pages = servers.map((server) => [undefined, ...trade.buyers].map((buyer) => server.targetFor(buyer)));
  const timings = await timeTargets([bare, ...pages.flat()], Number(values.requests));
  const ratio = (target: Target, to: Target) => timings.get(target)!.median / timings.get(to)!.median;
  const round = (figure: number) => Number(figure.toFixed(2));
  const rows = [...timings].map(([target, { median, p95 }]) => [
    target.name,
    { 'median ms': round(median), 'p95 ms': round(p95), 'times the baseline': round(ratio(target, bare)) },
  ]);
  console.table(Object.fromEntries(rows));

  const rate = builtInFormulasPerSecond(store);
  judge(
    `the five built-in formulas run on ${FORMULA_RATE} products a second or more`,
    rate,
    rate >= FORMULA_RATE,
  );

  const speedUp = ratio(bare, pages[0][0]);
  judge(
    `the embedded engine is at least ${EMBEDDED_SPEED_UP} times faster than bare Typesense`,
    speedUp,
    speedUp >= EMBEDDED_SPEED_UP,
  );
  for (const [retail, ...buyers] of pages) {
    for (const buyer of buyers) {
      judge(
        `${buyer.name} takes at most ${BUYER_SLOW_DOWN} times as long as retail`,
        ratio(buyer, retail),
        ratio(buyer, retail) <= BUYER_SLOW_DOWN,
      );
    }
  }
  if (!values['pages-only']) {
    console.log(
      `Embedded: ready ${(await secondsTaken(() => embedded.restart())).toFixed(0)} s after a restart`,
    );
    console.log(
      `Embedded: a new formula is served after ${(await secondsTaken(() => embedded.recalculate())).toFixed(0)} s`,
    );
  }
} finally {
  await Promise.allSettled([baseline.drop(), ...servers.map((server) => server.remove())]);
  await typesense.stop();
}
