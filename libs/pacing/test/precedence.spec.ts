import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Precedence } from '../src/precedence.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const lasting = (milliseconds: number) => () => new Promise((end) => setTimeout(end, milliseconds));

/** When each of three pieces of 5 ms starts, if each waits for 20 ms at most. */
async function startsBeside(urgentWork: () => Promise<unknown>): Promise<number[]> {
  const [precedence, from] = [new Precedence(), Date.now()];
  precedence.urgently(urgentWork).catch(() => undefined);
  const piece = async () => {
    const start = Date.now() - from;
    await lasting(5)();
    return start;
  };
  const starts = Promise.all([1, 2, 3].map(() => precedence.inGap(20, piece)));
  await vi.runAllTimersAsync();
  return starts;
}

it('runs pieces one at a time, as soon as urgent work ends', async () => {
  expect(await startsBeside(lasting(8))).toEqual([8, 13, 18]);
});

it('takes a failure of urgent work for its end', async () => {
  const failing = () => lasting(8)().then(() => Promise.reject(new Error('lost')));
  expect(await startsBeside(failing)).toEqual([8, 13, 18]);
});

it('goes on slowly beside urgent work that does not end', async () => {
  expect(await startsBeside(lasting(1000))).toEqual([20, 45, 70]);
});
