import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { provideTypesense } from '../test/support/typesense.js';
import { Baseline } from './baseline.js';
import { ServedStore } from './served-store.js';
import { BenchStore } from './store.js';
import { secondsTaken, timeTargets } from './timing.js';

const EMBEDDED_SPEED_UP = 3;

const { values } = parseArgs({
  options: { products: { type: 'string', default: '100000' }, requests: { type: 'string', default: '500' } },
});

function judge(target: string, figure: number, isMet: boolean): void {
  console.log(`${isMet ? 'Met' : 'MISSED'}: ${target} (${figure.toFixed(2)})`);
  if (!isMet) process.exitCode = 1;
}

const store = new BenchStore(Number(values.products));
const typesense = await provideTypesense();
const baseline = new Baseline(typesense, store);
const embedded = new ServedStore('Planogram, embedded', store);
const servers = [embedded, new ServedStore(`Planogram on Typesense ${typesense.version}`, store, typesense)];
console.log(`${store.products.length} products, ${store.members.length} in the collection`);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);

try {
  await baseline.load();
  for (const server of servers) {
    await server.start();
    const seconds = await secondsTaken(() => server.load());
    console.log(
      `${server.name}: loaded and indexed in ${seconds.toFixed(0)} s, ${server.peakMebibytes.toFixed(0)} MiB at most`,
    );
  }
  console.log(
    `${embedded.name}: ready ${(await secondsTaken(() => embedded.restart())).toFixed(0)} s after a restart\n`,
  );

  const timings = [
    ...(await timeTargets(
      [baseline.target, ...servers.map(({ target }) => target)],
      Number(values.requests),
    )),
  ];
  const [bare, inProcess] = timings.map(([, { median }]) => median);
  const round = (figure: number) => Number(figure.toFixed(2));
  console.table(
    Object.fromEntries(
      timings.map(([{ name }, { median, p95 }]) => [
        name,
        { 'median ms': round(median), 'p95 ms': round(p95), 'times the baseline': round(median / bare) },
      ]),
    ),
  );
  judge(
    `the embedded engine is at least ${EMBEDDED_SPEED_UP} times faster than bare Typesense`,
    bare / inProcess,
    bare / inProcess >= EMBEDDED_SPEED_UP,
  );
} finally {
  await Promise.allSettled([baseline.drop(), ...servers.map((server) => server.remove())]);
  await typesense.stop();
}
