import { setImmediate } from 'node:timers/promises';

const TURN_MILLISECONDS = 4;

/** Maps a long list in short turns, since requests are served by the same event loop. */
export async function mapPaced<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let turnEnd = performance.now() + TURN_MILLISECONDS;
  for (const item of items) {
    results.push(map(item, results.length));
    if (performance.now() < turnEnd) continue;
    await setImmediate();
    turnEnd = performance.now() + TURN_MILLISECONDS;
  }
  return results;
}
