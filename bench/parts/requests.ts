import type { Baseline } from '../baseline.js';
import { atLeast, Comparison } from '../report.js';
import type { ServedStore } from '../served-store.js';
import { timeTargets, type Target } from '../timing.js';

const REQUESTS = 500;

export const compare = async (targets: Target[]) => new Comparison(await timeTargets(targets, REQUESTS));

export async function timePages(servers: ServedStore[], baseline: Baseline): Promise<void> {
  const bare = baseline.target;
  const pages = servers.map((server) =>
    [undefined, ...server.trade.buyers].map((buyer) => server.targetFor(buyer)),
  );
  const comparison = await compare([bare, ...pages.flat()]);
  for (const [index, [retail, ...buyers]] of pages.entries()) {
    if (servers[index].typesense) comparison.atMost(retail, 1.25, bare);
    else atLeast(`"${retail.name}", in times as fast as "${bare.name}"`, comparison.ratio(bare, retail), 5);
    for (const buyer of buyers) comparison.atMost(buyer, 1.2, retail);
  }
}

export async function timeSearches(servers: ServedStore[], baseline: Baseline): Promise<void> {
  const [bare, ...searches] = [baseline, ...servers].map(({ searchTarget }) => searchTarget);
  const comparison = await compare([bare, ...searches]);
  for (const search of searches) comparison.atMost(search, 1.5, bare);
}
