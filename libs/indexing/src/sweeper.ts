import type { ChangeFeed, Outbox, Work } from '@planogram/database';
import { shoppersFirst } from '@planogram/pacing';
import { newBatches, SMALLEST_BATCH } from './listing-writer.js';

// Then the indexer's other work gets its turn, and a batch is timed again.
const MOST_OVERLAPPING = 16;
const QUIET_MILLISECONDS = 1000;
const BURST_MILLISECONDS = 200;
const REST_PER_WORK = 9;

/** Indexes a batch, and records that once the batch before it has been recorded. */
type WorkOff = (work: Work, earlier?: Promise<void>) => Promise<void>;

/** Takes sweeps a batch at a time. While nothing else needs the machine, one batch is made as the one before is sent. */
export class Sweeper {
  private readonly batches = newBatches();
  private configuredAt = -Infinity;
  private restedAt = -Infinity;

  constructor(
    private readonly outbox: Outbox,
    private readonly feed: ChangeFeed,
  ) {
    feed.on('change', ({ snapshot }, earlier) => {
      if (snapshot.configuration !== earlier.configuration) this.configuredAt = performance.now();
    });
  }

  /**
   * While a script changes the configuration again and again, a pass is outdated before it ends and only slows the
   * script. So sweeps rest for most of the time, and the changes that wait are indexed together.
   */
  get isResting(): boolean {
    return performance.now() < Math.min(this.configuredAt + BURST_MILLISECONDS, this.restedAt);
  }

  /** Whether there was any work. `quietAt` is a revision that left no urgent work: batches overlap until the next. */
  async advance(workOff: WorkOff, quietAt: number | undefined): Promise<boolean> {
    const { outbox, batches } = this;
    const first = await outbox.nextOfSweep(batches.size);
    if (first.productIds.length + first.finished.length === 0) return false;
    const startedAt = performance.now();
    await batches.time(first.continued !== undefined, () => workOff(first));
    this.restedAt = performance.now() + REST_PER_WORK * (performance.now() - startedAt);
    const { size } = batches;
    if (size > SMALLEST_BATCH) await batches.time(false, () => this.overlap(first, size, workOff, quietAt));
    return true;
  }

  private async overlap(
    first: Work,
    size: number,
    workOff: WorkOff,
    quietAt: number | undefined,
  ): Promise<void> {
    const { outbox, feed } = this;
    const isQuiet = (): boolean =>
      feed.snapshot.revision === quietAt && shoppersFirst.quietMilliseconds > QUIET_MILLISECONDS;
    let sweep = first.continued;
    const started: Promise<void>[] = [];
    try {
      while (sweep && started.length < MOST_OVERLAPPING && isQuiet()) {
        const work = await outbox.batchOf(sweep, size);
        const earlier = started.at(-1);
        const done = workOff(work, earlier);
        // It may fail before it is waited for.
        done.catch(() => undefined);
        started.push(done);
        sweep = work.continued;
        await earlier;
      }
      await started.at(-1);
    } finally {
      // No write may outlast the indexer's lock.
      await Promise.allSettled(started);
    }
  }
}
