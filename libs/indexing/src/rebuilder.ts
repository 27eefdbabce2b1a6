import { randomBytes } from 'node:crypto';
import { LOCKS, ProductRows, type IndexRecord, type IndexState } from '@planogram/database';
import { describeRejection } from '@planogram/engine';
import type { IndexerParts } from './indexer.js';
import { BATCH_SIZE, type Destination, type ListingWriter } from './listing-writer.js';

// Longer than any request takes, and than any replica needs to hear of the swap.
const RETIREMENT_MILLISECONDS = 30_000;

/** Fills a new index beside the served one, swaps it in, and later deletes the old one. */
export class Rebuilder {
  constructor(
    private readonly parts: IndexerParts,
    private readonly record: IndexRecord,
    private readonly listings: ListingWriter,
  ) {}

  /** The index that is being filled, if one is. It must be given every change to the products that it has. */
  async next(served: IndexState): Promise<(Destination & { readonly name: string }) | undefined> {
    const { record } = this;
    const { engine, session, clock } = this.parts;
    if (!served.isRebuilding) return undefined;
    const { asked, done, next, retired } = await record.rebuild();
    if (retired) {
      if (Math.abs(clock() - retired.at) < RETIREMENT_MILLISECONDS) return undefined;
      await engine.index(retired.name).drop();
      await record.forgetRetired(retired.name);
    }
    if (asked === done) return undefined;
    if (next && (await engine.index(next.name).exists()))
      return { name: next.name, index: engine.index(next.name), upTo: next.sweptTo };
    // It is recorded before it is made, so that a crash leaves nothing behind.
    const name = `${served.stem}_${randomBytes(4).toString('hex')}`;
    if (next) await engine.index(next.name).drop();
    await session.confirmLocks(LOCKS.indexer);
    await record.beginNext(name, next?.name);
    await engine.index(name).create();
    return { name, index: engine.index(name), upTo: -1 };
  }

  /** Gives it another batch of products, or swaps it in once it has all. */
  async advance(
    { name, index, upTo }: Destination & { readonly name: string },
    served: IndexState,
  ): Promise<void> {
    const { database, session, clock } = this.parts;
    const ids = await new ProductRows(database.prisma).idsAfter(upTo, BATCH_SIZE);
    const last = ids.at(-1);
    const [rejection] = await this.listings.write(ids, [{ index, upTo: Infinity }]);
    if (rejection) throw new Error(describeRejection(rejection));
    await session.confirmLocks(LOCKS.indexer);
    await (last === undefined ? this.record.swapIn(name, served.name, clock()) : this.record.noteSwept(last));
  }
}
