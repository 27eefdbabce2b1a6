import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { ChangeFeed, Outbox, Work } from '@planogram/database';
import { shoppersFirst } from '@planogram/pacing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Sweeper } from '../src/sweeper.js';

const BATCHES = 6;
const REVISION = 7;

const feedAt = (snapshot: object) => Object.assign(new EventEmitter(), { snapshot }) as unknown as ChangeFeed;

/** Sweeps batches that are known by their numbers. `meanwhile` runs while one is being indexed. */
async function sweep(meanwhile: (batch: number, snapshot: { revision: number }) => unknown = () => {}) {
  const batch = (number: number) =>
    ({
      productIds: [number],
      finished: [],
      continued: number < BATCHES ? { sweptTo: number } : undefined,
    }) as unknown as Work;
  const outbox = {
    nextOfSweep: async () => batch(1),
    batchOf: async ({ sweptTo }: { sweptTo: number }) => batch(sweptTo + 1),
  } as unknown as Outbox;
  const snapshot = { revision: REVISION };
  const seen = { recorded: [] as number[], underWay: 0, mostAtOnce: 0, failure: undefined as unknown };
  const workOff = async ({ productIds: [number] }: Work, earlier?: Promise<void>) => {
    seen.mostAtOnce = Math.max(seen.mostAtOnce, ++seen.underWay);
    try {
      // An odd batch is done before the one ahead of it.
      for (let turn = number % 2 ? 2 : 0; turn < 3; turn++) await setImmediate();
      meanwhile(number, snapshot);
      await earlier;
      seen.recorded.push(number);
    } finally {
      seen.underWay--;
    }
  };
  await new Sweeper(outbox, feedAt(snapshot))
    .advance(workOff, REVISION)
    .catch((error) => (seen.failure = error));
  return seen;
}

describe('a sweep', () => {
  const quietFor = (milliseconds: number) =>
    vi.spyOn(shoppersFirst, 'quietMilliseconds', 'get').mockReturnValue(milliseconds);
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['performance'] });
    quietFor(Infinity);
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.useRealTimers();
  });

  it('has two batches under way, and records them in order', async () => {
    expect(await sweep()).toMatchObject({ recorded: [1, 2, 3, 4, 5, 6], mostAtOnce: 2 });
  });

  it('starts no batch after another write, or once a shopper has come', async () => {
    const written = await sweep((batch, snapshot) => batch === 2 && snapshot.revision++);
    expect(written.recorded).toEqual([1, 2, 3]);
    expect((await sweep(() => quietFor(0))).recorded).toEqual([1]);
  });

  it('rests while the configuration keeps changing, but only in proportion to its work', async () => {
    const feed = feedAt({ revision: REVISION });
    const outbox = { nextOfSweep: async () => ({ productIds: [1], finished: [] }) } as unknown as Outbox;
    const sweeper = new Sweeper(outbox, feed);
    const work = () => sweeper.advance(async () => void vi.advanceTimersByTime(100), undefined);
    const restsAfter = (milliseconds: number, changes: 'the configuration' | 'a product') => {
      const earlier = { configuration: {} };
      vi.advanceTimersByTime(milliseconds);
      const snapshot = changes === 'a product' ? earlier : { configuration: {} };
      feed.emit('change', { snapshot } as never, earlier as never);
      return sweeper.isResting;
    };

    expect(restsAfter(0, 'the configuration')).toBe(false);
    await work();
    expect([100, 700, 200].map((time) => restsAfter(time, 'the configuration'))).toEqual([true, true, false]);
    await work();
    expect(restsAfter(0, 'the configuration')).toBe(true);
    expect(restsAfter(300, 'a product')).toBe(false);
  });

  it.each([2, 3])('records nothing from a failed batch %i on, and leaves none under way', async (failing) => {
    const failure = new Error('The engine is down.');
    const seen = await sweep((batch) => {
      if (batch === failing) throw failure;
    });
    expect(seen).toMatchObject({ recorded: [1, 2].slice(0, failing - 1), underWay: 0, failure });
  });
});
