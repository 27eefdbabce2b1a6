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

const CHUNK_SIZE = 100;

/** A long list in parts that are quick to put into one statement. */
export function* chunksOf<Item>(items: readonly Item[]): Generator<readonly Item[]> {
  for (let from = 0; from < items.length; from += CHUNK_SIZE) yield items.slice(from, from + CHUNK_SIZE);
}
