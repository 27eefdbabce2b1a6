import { setImmediate } from 'node:timers/promises';
import { Precedence } from './precedence.js';

const TURN_MILLISECONDS = 4;
// So long work keeps an eighth of the time, however many shoppers there are.
const LONGEST_WAIT_MILLISECONDS = 8 * TURN_MILLISECONDS;

/** One for the process, as its event loop is. */
export const shoppersFirst = new Precedence();

/** Ends a turn of long work. However many loops wait, one goes on in each round of the event loop. */
export function giveWay(): Promise<void> {
  return shoppersFirst.inGap(LONGEST_WAIT_MILLISECONDS, setImmediate);
}

/** Maps a long list in short turns, since requests are served by the same event loop. */
export async function mapPaced<Item, Result>(
  items: Iterable<Item>,
  map: (item: Item, index: number) => Result,
  pause: () => Promise<void> = giveWay,
): Promise<Result[]> {
  const results: Result[] = [];
  let turnEnd = performance.now() + TURN_MILLISECONDS;
  for (const item of items) {
    if (performance.now() >= turnEnd) {
      await pause();
      turnEnd = performance.now() + TURN_MILLISECONDS;
    }
    results.push(map(item, results.length));
  }
  return results;
}
