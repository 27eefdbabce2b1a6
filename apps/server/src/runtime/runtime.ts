import { setTimeout as sleep } from 'node:timers/promises';
import { LOCKS, PostgresLedger, ProductCache, Session, tryLock } from '@planogram/database';
import { EmbeddedEngine, TypesenseEngine, type Engine } from '@planogram/engine';
import { Indexer, ServedIndex } from '@planogram/indexing';
import type pg from 'pg';
import type { Environment } from '../environment.js';
import type { Log } from './log.js';
import type { Store } from './store.js';

// A server that has just been killed keeps its lock until PostgreSQL notices.
const LOCK_ATTEMPTS = 20;
const LOCK_RETRY_MILLISECONDS = 100;
// Notifications can be lost, and a replica must follow within a second all the same.
const POLL_MILLISECONDS = 500;

/** What a server keeps running beside its routes: the change feed, the engine and the indexer. */
export class Runtime {
  readonly products: ProductCache;
  readonly indexer: Indexer;
  readonly index: ServedIndex;
  private readonly poll: NodeJS.Timeout;

  private constructor(
    { database, feed, writer, clock }: Store,
    engine: Engine,
    private readonly session: Session,
    log: Log,
  ) {
    this.products = new ProductCache(database, feed);
    this.indexer = new Indexer({
      database,
      feed,
      writer,
      session,
      engine,
      clock,
      onError: log.reporter('Indexing failed'),
    });
    this.index = new ServedIndex(engine, feed, this.indexer);
    // The indexer and the session report an outage.
    this.poll = setInterval(() => void feed.refresh().catch(() => undefined), POLL_MILLISECONDS);
  }

  static async open(store: Store, { typesense }: Environment, log: Log): Promise<Runtime> {
    const { database, feed } = store;
    const engine = typesense
      ? new TypesenseEngine(typesense, new PostgresLedger(database.prisma))
      : new EmbeddedEngine();
    const onError = log.reporter('PostgreSQL cannot be reached');
    const prepare = async (client: pg.Client): Promise<void> => {
      await joinServers(client, engine);
      await feed.listenOn(client, onError);
    };
    return new Runtime(store, engine, await Session.open(database.url, { prepare, onError }), log);
  }

  async close(): Promise<void> {
    clearInterval(this.poll);
    await this.indexer.stop();
    await this.session.close();
  }
}

async function joinServers(client: pg.Client, engine: Engine): Promise<void> {
  for (let attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
    if (await tryLock(client, LOCKS.server, engine.kind === 'embedded' ? 'alone' : 'shared')) return;
    await sleep(LOCK_RETRY_MILLISECONDS);
  }
  throw new Error(
    'Another server is using this store, and the embedded engine serves one process. ' +
      'Stop it, use another PLANOGRAM_DATA_DIR or DATABASE_URL, or give every replica a TYPESENSE_URL.',
  );
}
