import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { TimedBatches } from '../src/timed-batches.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function sizesAt(batches: TimedBatches, millisecondsEach: number, isFull = true): Promise<number[]> {
  const sizes: number[] = [];
  while (sizes.length < 4) {
    await batches.time(isFull, async () => vi.advanceTimersByTime(batches.size * millisecondsEach));
    sizes.push(batches.size);
  }
  return sizes;
}

it('grows step by step, shrinks at once, and stays within its bounds', async () => {
  const batches = new TimedBatches(400, 20, 250);
  expect(await sizesAt(batches, 1)).toEqual([40, 80, 160, 250]);
  expect(await sizesAt(batches, 8)).toEqual([50, 50, 50, 50]);
  expect(await sizesAt(batches, 100)).toEqual([20, 20, 20, 20]);
});

it('learns nothing from a batch that is not full', async () => {
  expect(await sizesAt(new TimedBatches(400, 20, 250), 0, false)).toEqual([20, 20, 20, 20]);
});
