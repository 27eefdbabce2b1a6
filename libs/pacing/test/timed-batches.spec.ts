import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { shoppersFirst } from '../src/map-paced.js';
import { TimedBatches } from '../src/timed-batches.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function sizesAt(batches: TimedBatches, { each = 0, fixed = 0, count = 4, isFull = true }) {
  const sizes: number[] = [];
  while (sizes.length < count) {
    await batches.time(isFull, async () => vi.advanceTimersByTime(fixed + batches.size * each));
    sizes.push(batches.size);
  }
  return sizes;
}

it('grows step by step, shrinks at once, and stays within its bounds', async () => {
  const batches = new TimedBatches(400, 20, 250);
  expect(await sizesAt(batches, { each: 1 })).toEqual([40, 80, 160, 250]);
  expect(await sizesAt(batches, { each: 8, count: 2 })).toEqual([50, 50]);
  expect(await sizesAt(batches, { each: 100 })).toEqual([20, 30, 30, 30]);
});

it('grows where the smallest batch is slow whatever its size', async () => {
  const sizes = await sizesAt(new TimedBatches(400, 10, 250), { fixed: 1000, each: 1, count: 8 });
  expect(sizes).toEqual([15, 22, 33, 48, 69, 98, 135, 180]);
});

it('recovers from a slow first batch', async () => {
  const batches = new TimedBatches(400, 10, 250);
  await sizesAt(batches, { fixed: 2000, count: 1 });
  expect(await sizesAt(batches, { each: 20, count: 7 })).toEqual([23, 23, 23, 23, 23, 23, 23]);
  expect(await sizesAt(batches, { each: 20 })).toEqual([10, 23, 20, 20]);
});

it('learns nothing from a batch that is not full', async () => {
  expect(await sizesAt(new TimedBatches(400, 20, 250), { isFull: false })).toEqual([20, 20, 20, 20]);
});

it('starts small again after a pause, and when shoppers come', async () => {
  const batches = new TimedBatches(400, 20, 250);
  await sizesAt(batches, { each: 1 });
  vi.advanceTimersByTime(5000);
  expect([batches.size, ...(await sizesAt(batches, { each: 1 }))]).toEqual([20, 40, 80, 160, 250]);
  await shoppersFirst.urgently(() => {});
  expect([batches.size, ...(await sizesAt(batches, { each: 4 }))]).toEqual([20, 40, 80, 100, 100]);
});
