import { Turns } from '@planogram/pacing';
import { Problem } from '@planogram/problems';
import { CHANGE_CHANNEL, type ChangeFeed } from './change-feed.js';
import { isDatabaseOutage, type Database } from './database.js';
import { advance } from './snapshot.js';
import { StoreWrite } from './store-write.js';

// Another server's write holds the lock for a second or two at most.
const LOCK_TIMEOUT = '30s';

/** In milliseconds. */
export type Clock = () => number;

/** The one way to change the store. */
export class StoreWriter {
  // Writes wait here, not in the pool, whose connections the storefront needs.
  private readonly turns = new Turns();
  private failedAt = -Infinity;

  constructor(
    private readonly database: Database,
    private readonly feed: ChangeFeed,
    private readonly clock: Clock,
  ) {}

  /** All or nothing. When it resolves, the change is durable and this process's snapshot has it. */
  async write<Result>(actor: string, change: (write: StoreWrite) => Promise<Result>): Promise<Result> {
    const askedAt = performance.now();
    const { result, revision } = await this.turns.take(() => {
      // Each write in the queue would otherwise wait out its own deadline, one after the other.
      if (this.failedAt > askedAt || this.database.pool.isSilent)
        throw new Problem('database_unavailable', 'The database did not answer. Try again shortly.');
      return this.commit(actor, change).catch((error: unknown) => {
        if (isDatabaseOutage(error)) this.failedAt = performance.now();
        throw error;
      });
    });
    this.database.pool.noteWritten();
    await this.feed.reach(revision);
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

  private commit<Result>(
    actor: string,
    change: (write: StoreWrite) => Promise<Result>,
  ): Promise<{ result: Result; revision: number }> {
    return this.database.prisma.$transaction(async (queries) => {
      const [{ revision }] = await queries.$queryRaw<[{ revision: number }]>`
        UPDATE store SET revision = revision + 1 WHERE (SELECT set_config('lock_timeout', ${LOCK_TIMEOUT}, true)) IS NOT NULL
        RETURNING revision::float8, pg_notify(${CHANGE_CHANNEL}, revision::text)::text`;
      const { snapshot } = await advance(this.feed.snapshot, queries);
      const write = new StoreWrite(
        queries,
        actor,
        revision,
        snapshot.indexedRevision,
        this.clock(),
        snapshot.configuration,
      );
      const result = await change(write);
      await write.fillOutbox();
      return { result, revision };
    });
  }
}
