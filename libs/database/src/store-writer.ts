import { Turns } from '@planogram/pacing';
import { announceChange, type ChangeFeed } from './change-feed.js';
import type { Database } from './database.js';
import { advance } from './snapshot.js';
import { StoreWrite } from './store-write.js';

/** In milliseconds. */
export type Clock = () => number;

/** The one way to change the store. */
export class StoreWriter {
  // Writes wait here, not in the pool, whose connections the storefront needs.
  private readonly turns = new Turns();

  constructor(
    private readonly database: Database,
    private readonly feed: ChangeFeed,
    private readonly clock: Clock,
  ) {}

  /** All or nothing. When it resolves, the change is durable and this process's snapshot has it. */
  async write<Result>(actor: string, change: (write: StoreWrite) => Promise<Result>): Promise<Result> {
    const result = await this.turns.take(() => this.commit(actor, change));
    await this.feed.refresh();
    return result;
  }

  /** Does a write and takes it back, for what it would give or refuse. */
  async rehearse<Result>(actor: string, change: (write: StoreWrite) => Promise<Result>): Promise<Result> {
    const undo = new Error('A rehearsal is taken back.');
    let result: Result | undefined;
    const rehearsed = this.write(actor, async (write) => {
      result = await change(write);
      throw undo;
    });
    await rehearsed.catch((error: unknown) => {
      if (error !== undo) throw error;
    });
    return result as Result;
  }

  private commit<Result>(actor: string, change: (write: StoreWrite) => Promise<Result>): Promise<Result> {
    return this.database.prisma.$transaction(async (queries) => {
      const { revision } = await queries.store.update({
        where: { id: 1 },
        data: { revision: { increment: 1 } },
      });
      const { snapshot } = await advance(this.feed.snapshot, queries);
      const write = new StoreWrite(
        queries,
        actor,
        Number(revision),
        snapshot.indexedRevision,
        this.clock(),
        snapshot.configuration,
      );
      const result = await change(write);
      await write.fillOutbox();
      await announceChange(queries);
      return result;
    });
  }
}
