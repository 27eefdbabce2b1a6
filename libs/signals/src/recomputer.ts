import { on } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { foldName } from '@planogram/catalog';
import { collectionsOf, derivesFromMetrics, type SignalsBody } from '@planogram/configuration';
import {
  connectClient,
  LOCKS,
  PACKAGE_ROOT,
  type ChangeFeed,
  type Clock,
  type Database,
  type StoreWrite,
  type StoreWriter,
} from '@planogram/database';
import { SharedRun } from '@planogram/pacing';
import { Problem } from '@planogram/problems';
import type { Computation } from './compute/computation.js';
import { SIGNALS_ID, signalsOf } from './rankings.js';

const WORKER = join(PACKAGE_ROOT, 'dist/libs/signals/src/compute/worker.js');

interface RecomputerParts {
  readonly database: Database;
  readonly feed: ChangeFeed;
  readonly writer: StoreWriter;
  readonly clock: Clock;
  readonly preparesSorts: boolean;
}

/** Computes metrics and rankings in a thread of their own, beside those that are served, and swaps each in whole. */
export class Recomputer {
  private readonly runs = new SharedRun(() => this.runAlone());
  private readonly stopping = new AbortController();

  constructor(private readonly parts: RecomputerParts) {}

  /** Counts all that was recorded before this call. Calls that arrive during a run share the next one. */
  run(): Promise<void> {
    return this.runs.next();
  }

  /** Gives up a run. What it had staged is never served, and the next one clears it away. */
  async stop(): Promise<void> {
    this.stopping.abort(new Problem('index_not_ready', 'The server is stopping.'));
    await this.runs.ended;
  }

  private async runAlone(): Promise<void> {
    const { database, feed, writer, clock, preparesSorts } = this.parts;
    this.stopping.signal.throwIfAborted();
    const lock = await connectClient(database.url);
    const swap = (change: (write: StoreWrite) => Promise<void>): Promise<void> =>
      writer.write('signals', async (write) => {
        // Had the lock been lost meanwhile, another server could have overwritten what was staged.
        await lock.query('SELECT 1');
        await change(write);
      });
    try {
      await lock.query('SELECT pg_advisory_lock($1)', [LOCKS.signals]);
      const { configuration } = await feed.refresh();
      const generation = (signalsOf(configuration)?.generation ?? 0) + 1;
      const collections = collectionsOf(configuration).all.map(({ handle }) => foldName(handle));
      const now = clock();
      const anchors = await this.compute({ url: database.url, now, generation, collections }, () =>
        swap((write) => write.swapInMetrics(derivesFromMetrics(write.configuration, preparesSorts))),
      );
      const body = { generation, computedAt: now, anchors };
      await swap((write) =>
        write.saveResources([
          { kind: 'signals', id: SIGNALS_ID, body, revision: write.revision, indexedSince: 0 },
        ]),
      );
    } finally {
      await lock.end();
    }
  }

  /** Metrics are done first, so that they are indexed while the rankings are worked out. */
  private async compute(
    workerData: Computation,
    serveMetrics: () => Promise<void>,
  ): Promise<SignalsBody['anchors']> {
    this.stopping.signal.throwIfAborted();
    const worker = new Worker(WORKER, { workerData, execArgv: [] });
    const messages = on(worker, 'message', { signal: this.stopping.signal });
    try {
      await messages.next();
      await serveMetrics();
      const [anchors] = (await messages.next()).value as [SignalsBody['anchors']];
      return anchors;
    } catch (error) {
      this.stopping.signal.throwIfAborted();
      throw error;
    } finally {
      await worker.terminate();
      await messages.return?.();
    }
  }
}
