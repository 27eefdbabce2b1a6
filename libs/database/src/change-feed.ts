import { EventEmitter } from 'node:events';
import { SharedRun } from '@planogram/pacing';
import type pg from 'pg';
import type { Database, Queries } from './database.js';
import { advance, EMPTY_SNAPSHOT, type SnapshotUpdate, type Snapshot } from './snapshot.js';

export const CHANGE_CHANNEL = 'planogram';

/** Tells every process to refresh, once the transaction commits. */
export async function announceChange(queries: Queries): Promise<void> {
  await queries.$executeRaw`SELECT pg_notify(${CHANGE_CHANNEL}, '')`;
}

/** Keeps this process's snapshot current. A notification carries at most a revision, so missing one only delays a refresh. */
export class ChangeFeed extends EventEmitter<{ change: [change: SnapshotUpdate, earlier: Snapshot] }> {
  private current = EMPTY_SNAPSHOT;
  private readonly reads = new SharedRun(() => this.read());

  constructor(private readonly database: Database) {
    super();
    this.setMaxListeners(0);
  }

  get snapshot(): Snapshot {
    return this.current;
  }

  /** A snapshot with every write that had committed when this was called. */
  refresh(): Promise<Snapshot> {
    return this.reads.next();
  }

  /** Resolves once the snapshot has this write. Its writer and its notification both ask, and share one read. */
  async reach(revision: number): Promise<void> {
    await this.reads.ended;
    if (this.current.revision < revision) await this.refresh();
  }

  async listenOn(client: pg.Client, onError: (error: unknown) => void): Promise<void> {
    client.on(
      'notification',
      ({ payload }) => void (payload ? this.reach(Number(payload)) : this.refresh()).catch(onError),
    );
    await client.query(`LISTEN ${CHANGE_CHANNEL}`);
    await this.refresh();
  }

  private async read(): Promise<Snapshot> {
    const earlier = this.current;
    const change = await advance(earlier, this.database.prisma);
    const { revision, indexedRevision, flushedRevision, index } = change.snapshot;
    if (
      revision !== earlier.revision ||
      indexedRevision !== earlier.indexedRevision ||
      flushedRevision !== earlier.flushedRevision ||
      index?.version !== earlier.index?.version ||
      index?.vectorVersion !== earlier.index?.vectorVersion
    ) {
      this.current = change.snapshot;
      this.emit('change', change, earlier);
    }
    return this.current;
  }
}
