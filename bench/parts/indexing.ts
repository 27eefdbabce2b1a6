import { builtInFormulasPerSecond } from '../formulas.js';
import { atLeast, atMost } from '../report.js';
import type { ServedStore } from '../served-store.js';
import { secondsTaken } from '../timing.js';

export interface Loading {
  seconds: number;
  mebibytes: number;
}

export async function load(server: ServedStore): Promise<Loading> {
  const seconds = await secondsTaken(async () => {
    await server.start();
    await server.load();
  });
  const { listings } = await server.api.admin('GET', '/index');
  const mebibytes = server.peakMebibytes;
  console.log(
    `${server.name}: ${listings} listings, served after ${seconds.toFixed(0)} s, ${mebibytes.toFixed(0)} MiB at most`,
  );
  return { seconds, mebibytes };
}

export async function timeRestarts(servers: ServedStore[]): Promise<void> {
  for (const server of servers) {
    console.log(`${server.name}: stopped in ${(await secondsTaken(() => server.stop())).toFixed(1)} s`);
    atMost(`${server.name}: seconds until it is ready again`, await secondsTaken(() => server.start()), 45);
    if (server.typesense) continue;
    await server.stop();
    server.forgetSavedIndex();
    atMost(
      `${server.name}: seconds until it is ready after a crash`,
      await secondsTaken(() => server.start()),
      45,
    );
  }
}

export async function timeFormulas(servers: ServedStore[]): Promise<void> {
  atLeast(
    'Products a second through the five built-in formulas',
    builtInFormulasPerSecond(servers[0].store),
    20_000,
  );
  for (const server of servers.filter(({ typesense }) => !typesense))
    console.log(
      `${server.name}: a new formula is served after ${(await secondsTaken(() => server.recalculate())).toFixed(0)} s`,
    );
}
