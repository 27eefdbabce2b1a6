import { randomBytes } from 'node:crypto';
import { isClockDue } from '@planogram/configuration';
import { IndexRecord, LOCKS, Outbox, ProductRows, type IndexState, type Work } from '@planogram/database';
import { describeRejection, INDEX_FORMAT, summarize, type Written } from '@planogram/engine';
import { BackgroundLoop } from './background-loop.js';
import { Checkpointer } from './checkpointer.js';
import type { IndexerParts } from './indexer-parts.js';
import { BATCH_SIZE, ListingWriter, type Destination } from './listing-writer.js';
import { Rebuilder } from './rebuilder.js';
import { moveClock } from './recalculate.js';
import { Sweeper } from './sweeper.js';

const RETRY_MILLISECONDS = 1000;
// A round of 100,000 products takes 50 minutes, and about a hundredth of a core of the engine.
const COMPARED_AT_ONCE = 100;
const COMPARE_MILLISECONDS = 3000;

/** Works off the outbox. Every server runs one, and a lock lets one of them work at a time. */
export class Indexer {
  readonly loop: BackgroundLoop;
  private readonly outbox: Outbox;
  private readonly record: IndexRecord;
  private readonly listings: ListingWriter;
  private readonly rebuilder: Rebuilder;
  private readonly checkpointer: Checkpointer | undefined;
  private readonly sweeper: Sweeper;
  private sweptAt = -Infinity;
  private comparedTo = -1;
  private compareAt = performance.now() + COMPARE_MILLISECONDS;
  private retriedAt = -Infinity;

  constructor(private readonly parts: IndexerParts) {
    this.outbox = new Outbox(parts.database);
    this.record = new IndexRecord(parts.database);
    this.listings = new ListingWriter(parts.database, parts.feed, parts.engine.productsPerWrite);
    this.sweeper = new Sweeper(this.outbox, parts.feed);
    this.rebuilder = new Rebuilder(parts, this.record, this.outbox, this.listings);
    this.checkpointer = parts.engine.checkpoints && new Checkpointer(parts.engine.checkpoints, parts);
    this.loop = new BackgroundLoop(
      () => parts.session.withLock(LOCKS.indexer, () => this.step()),
      parts.onError,
    );
    parts.feed.on('change', ({ snapshot }) => {
      if (snapshot.flushedRevision < snapshot.revision || snapshot.index?.isRebuilding) this.loop.wakeSoon();
    });
  }

  /** Whether long work is under way. */
  get isSweeping(): boolean {
    const { revision, flushedRevision } = this.parts.feed.snapshot;
    return flushedRevision < revision && performance.now() - this.sweptAt < RETRY_MILLISECONDS;
  }

  async stop(): Promise<void> {
    const { feed, engine } = this.parts;
    await this.loop.stop();
    const { name } = feed.snapshot.index ?? {};
    if (this.checkpointer && name !== undefined && (await engine.index(name).exists()))
      await this.checkpointer.saveLast(name);
  }

  /** Does a batch of each kind of work, so that a price change does not wait for a sweep or a rebuild. */
  private async step(): Promise<void> {
    const { engine, feed, writer, clock } = this.parts;
    const served = await this.ensureIndex();
    const next = await this.rebuilder.next(served);
    if (isClockDue(feed.snapshot.configuration, clock()))
      await writer.write('indexer', (write) => moveClock(write, 'products'));
    const destinations = [
      { index: engine.index(served.name), upTo: Infinity },
      ...(next ? [next] : []),
    ] as const;
    if (feed.snapshot.flushedRevision < feed.snapshot.revision) {
      const { revision } = feed.snapshot;
      const urgent = await this.outbox.nextProducts(BATCH_SIZE);
      await this.workOff(urgent, destinations);
      const sweep = async (work: Work, earlier?: Promise<void>): Promise<void> => {
        await this.workOff(work, destinations, earlier);
        if (work.productIds.length > 0) this.sweptAt = performance.now();
      };
      if (this.sweeper.isResting) this.loop.wakeSoon();
      else if (await this.sweeper.advance(sweep, urgent.finished.length ? undefined : revision))
        this.loop.wake();
      await feed.refresh();
    }
    await this.retryRejected(destinations);
    await this.compareSome(destinations);
    if (next && (await this.rebuilder.advance(next, served))) this.loop.wake();
    await this.checkpointer?.saveIfDue(served.name);
  }

  private async workOff(
    work: Work,
    destinations: readonly Destination[],
    earlier?: Promise<void>,
  ): Promise<void> {
    const { productIds, finished, onlyMetrics } = work;
    if (productIds.length + finished.length === 0) return;
    const written = await (onlyMetrics
      ? this.listings.patchMetrics(productIds, destinations)
      : this.listings.write(productIds, destinations));
    const { rejections } = written;
    if (rejections[0]) this.parts.onError(new Error(describeRejection(rejections[0], rejections.length)));
    await earlier;
    await this.recordDone(work, written);
  }

  private async recordDone(work: Work, { rejections, changes, settle }: Written): Promise<void> {
    await this.parts.session.confirmLocks(LOCKS.indexer);
    this.checkpointer?.noteIndexed(work.productIds.length);
    await this.outbox.recordDone(work, rejections, summarize(changes));
    await settle();
  }

  /** Goes round the index, a batch at a time, and mends what the engine does not hold as it was written. */
  private async compareSome(destinations: readonly [Destination, ...Destination[]]): Promise<void> {
    const { database, feed } = this.parts;
    const { revision, flushedRevision } = feed.snapshot;
    if (flushedRevision < revision || performance.now() < this.compareAt) return;
    const ids = await new ProductRows(database.prisma).idsAfter(this.comparedTo, COMPARED_AT_ONCE);
    const productIds = ids.length ? await destinations[0].index.compare(ids) : [];
    await this.workOff({ productIds, finished: [] }, destinations);
    this.comparedTo = ids[COMPARED_AT_ONCE - 1] ?? -1;
    // Where some differ, more are likely to.
    this.compareAt = performance.now() + (productIds.length ? 0 : COMPARE_MILLISECONDS);
    if (productIds.length) this.loop.wake();
  }

  private async retryRejected(destinations: readonly Destination[]): Promise<void> {
    if (!this.parts.feed.snapshot.rejected || performance.now() < this.retriedAt + RETRY_MILLISECONDS) return;
    const productIds = await this.outbox.rejectedIds(BATCH_SIZE);
    const written = await this.listings.write(productIds, destinations);
    const { rejections } = written;
    this.retriedAt = rejections.length ? performance.now() : -Infinity;
    const stillRejected = new Set(rejections.map(({ productId }) => productId));
    if (stillRejected.size < productIds.length) await this.recordDone({ productIds, finished: [] }, written);
  }

  /** The served index. A new one is started if there is none, it is another engine's or release's, or it has been lost. */
  private async ensureIndex(): Promise<IndexState> {
    const { engine, feed, writer } = this.parts;
    const recorded = (await feed.refresh()).index;
    const own = recorded?.engine === engine.kind ? recorded : undefined;
    const isCurrent = own?.format === INDEX_FORMAT;
    if (
      isCurrent &&
      ((await engine.index(own.name).exists()) || (await this.checkpointer?.recover(own.name)))
    )
      return own;
    const { next, retired } = await this.record.rebuild();
    // Before their names are forgotten.
    for (const earlier of own ? [own, next, retired] : [])
      if (earlier) await engine.index(earlier.name).drop();
    // Stores can share a cluster, so the name is random.
    const name = `planogram_${randomBytes(8).toString('hex')}`;
    await engine.index(name).create();
    await writer.write('indexer', async (write) => {
      await IndexRecord.start(
        write,
        { name, engine: engine.kind, format: INDEX_FORMAT },
        this.checkpointer !== undefined,
      );
      await moveClock(write);
    });
    return feed.snapshot.index as IndexState;
  }
}
