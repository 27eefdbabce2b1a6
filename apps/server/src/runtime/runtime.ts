import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { LOCKS, PostgresLedger, ProductCache, Session, tryLock } from '@planogram/database';
import { openEmbedder, type Embedder } from '@planogram/embeddings';
import { EmbeddedEngine, TypesenseEngine, type Engine } from '@planogram/engine';
import { BackgroundLoop, Indexer, ResultCache, ServedIndex, VectorIndexer } from '@planogram/indexing';
import { giveWay } from '@planogram/pacing';
import { Allowance, PopularQueries, Rankings, Recomputer, TrafficLog } from '@planogram/signals';
import type pg from 'pg';
import type { Environment } from '../environment.js';
import { ShopifySync } from '../shopify/shopify-sync.js';
import { VERSION } from '../version.js';
import { jobsOf } from './jobs.js';
import type { Log } from './log.js';
import { Monitor } from './monitor.js';
import type { Store } from './store.js';

// A server that has just been killed keeps its lock until PostgreSQL notices.
const LOCK_ATTEMPTS = 20;
const LOCK_RETRY_MILLISECONDS = 100;
// Notifications can be lost, and a replica must follow within a second all the same.
const POLL_MILLISECONDS = 500;
const STOPPING_MILLISECONDS = 3000;

/** What a server keeps running beside its routes: the change feed, the engine, the indexers, the jobs and the Shopify sync. */
export class Runtime {
  readonly products: ProductCache;
  readonly rankings: Rankings;
  readonly traffic: TrafficLog;
  readonly eventAllowance: Allowance;
  readonly popularQueries: PopularQueries;
  readonly indexer: Indexer;
  readonly index: ServedIndex;
  readonly recomputer: Recomputer;
  readonly shopify: ShopifySync | null;
  readonly monitor: Monitor;
  private readonly readingAhead: BackgroundLoop;
  private readonly poll: NodeJS.Timeout;
  private isClosing = false;

  private constructor(
    private readonly store: Store,
    private readonly environment: Environment,
    engine: Engine,
    embedder: Embedder,
    private readonly session: Session,
    private readonly log: Log,
  ) {
    const { database, feed, writer, clock } = store;
    const parts = { database, feed, writer, session, engine, clock };
    const vectors = new VectorIndexer(
      { ...parts, onError: log.reporter('Making vectors failed') },
      embedder,
      () => this.indexer.isSweeping,
    );
    this.products = new ProductCache(database, feed);
    this.readingAhead = new BackgroundLoop(
      () => this.readAhead(),
      () => undefined,
    );
    this.rankings = new Rankings(database.prisma);
    const { eventsPerMinute } = environment.signals;
    this.eventAllowance = new Allowance(eventsPerMinute);
    this.traffic = new TrafficLog(database.prisma, eventsPerMinute, log.reporter('Counting requests failed'));
    this.popularQueries = new PopularQueries(database.prisma, this.traffic);
    this.indexer = new Indexer({ ...parts, onError: log.reporter('Indexing failed') });
    this.index = new ServedIndex(
      engine,
      feed,
      this.indexer,
      vectors,
      new ResultCache(environment.cacheMebibytes * 2 ** 20),
    );
    this.monitor = new Monitor(store, this.index, log);
    this.recomputer = new Recomputer({ ...parts, preparesSorts: engine.preparesSorts });
    this.shopify = environment.shopify
      ? new ShopifySync(environment.shopify, store, session, log.reporter('Syncing with Shopify failed'))
      : null;
    // The indexer and the session report an outage.
    this.poll = setInterval(() => void feed.refresh().catch(() => undefined), POLL_MILLISECONDS);
  }

  static async open(store: Store, environment: Environment, log: Log): Promise<Runtime> {
    const { typesense, embeddings } = environment;
    const { database, feed } = store;
    const confirmLock = (): Promise<void> => session.confirmLocks(LOCKS.indexer, LOCKS.vectors);
    const engine = typesense
      ? new TypesenseEngine({ ...typesense, confirmLock }, new PostgresLedger(database.prisma, confirmLock))
      : new EmbeddedEngine(join(environment.dataDir, 'embedded-index'), VERSION);
    const embedder = openEmbedder(embeddings);
    const onError = log.reporter('PostgreSQL cannot be reached');
    const prepare = async (client: pg.Client): Promise<void> => {
      await joinServers(client, engine);
      await feed.listenOn(client, onError);
    };
    const session = await Session.open(database.url, { prepare, onError });
    return new Runtime(store, environment, engine, embedder, session, log);
  }

  async start(): Promise<void> {
    const { store, environment, indexer, index, recomputer, log } = this;
    indexer.loop.start();
    index.vectors.loop.start();
    this.readingAhead.start();
    await store.jobs.start(jobsOf(store, environment, recomputer, index.vectors), (error, job) => {
      // One that is cut off by the shutdown runs again after the next start.
      if (!this.isClosing) log.error('A job failed', error, { job });
    });
    this.shopify?.start();
  }

  /** Fills the product cache, unless a long import is about to change what it would read. */
  private async readAhead(): Promise<void> {
    if (!this.indexer.isSweeping && (await this.products.readAhead())) this.readingAhead.wake();
    await giveWay();
  }

  async close(): Promise<void> {
    const { loop, embedder } = this.index.vectors;
    this.isClosing = true;
    clearInterval(this.poll);
    await this.shopify?.stop();
    // An indexer gives up a write to Typesense once its lock is gone, and the outbox keeps the work.
    const overdue =
      this.environment.typesense && setTimeout(() => void this.session.close(), STOPPING_MILLISECONDS);
    await Promise.all([
      this.indexer.stop().catch(this.log.reporter('The index cannot be saved')),
      this.readingAhead.stop(),
      loop.stop(),
      embedder.close(),
      this.recomputer.stop(),
      this.store.jobs.stop(),
      this.traffic.close(),
    ]).finally(() => clearTimeout(overdue));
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
