import { messageOf, Problem } from '@planogram/problems';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { PrismaClient, type Prisma } from './generated/client.js';
import { migrate } from './migrate.js';
import { CONNECT_MILLISECONDS, WatchedPool } from './watched-pool.js';

/** The client, or a transaction on it. */
export type Queries = Prisma.TransactionClient;

const TRANSACTION_LIMITS = { maxWait: CONNECT_MILLISECONDS, timeout: 600_000 };

/** Opens a connection outside the pool, which the caller must end. */
export async function connectClient(url: string): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_MILLISECONDS,
    keepAlive: true,
  });
  // A lost connection also fails the query under way and emits `end`, which is where it is handled.
  client.on('error', () => undefined);
  await client.connect();
  return client;
}

/** For a command's first connection, whose failure most likely lies in the settings. */
export function connectOrAdvise(url: string): Promise<pg.Client> {
  return connectClient(url).catch((error: unknown) => {
    throw new Error(`Could not connect to PostgreSQL: ${messageOf(error)}. Check DATABASE_URL.`);
  });
}

/** A migrated PostgreSQL database. */
export class Database {
  readonly prisma: PrismaClient;
  readonly pool: WatchedPool;

  private constructor(readonly url: string) {
    this.pool = new WatchedPool(url);
    const adapter = new PrismaPg(this.pool, { disposeExternalPool: true });
    this.prisma = new PrismaClient({ adapter, transactionOptions: TRANSACTION_LIMITS });
  }

  static async open(url: string): Promise<Database> {
    const client = await connectOrAdvise(url);
    try {
      await migrate(client);
    } finally {
      await client.end();
    }
    return new Database(url);
  }

  /** Runs reads that all see the same moment. */
  atOneMoment<Result>(read: (queries: Queries) => Promise<Result>): Promise<Result> {
    return this.prisma.$transaction(read, { isolationLevel: 'RepeatableRead' });
  }

  close(): Promise<void> {
    return this.prisma.$disconnect();
  }
}

// Prisma's codes for a server that cannot be reached, then PostgreSQL's for one that is stopping or busy, then the socket's.
const OUTAGE =
  /\b(P100[128]|P1017|P2024|P2028|57P0[123]|55P03|53300|0800\d|ECONNRE(FUSED|SET)|EPIPE|ETIMEDOUT)\b|DatabaseNotReachable|ConnectionClosed|Connection terminated|not queryable|Query read timeout|lock timeout|timeout exceeded when trying to connect/;

export const DISK_FULL =
  'The disk is full, so nothing can be stored. Free some room on it; nothing that was stored is lost.';

/** Whether PostgreSQL could not be reached or was too busy, as against refusing a statement. */
export function isDatabaseOutage(error: unknown): boolean {
  return OUTAGE.test(describe(error));
}

/** Whether PostgreSQL or this process ran out of disk space. */
export function isDiskFull(error: unknown): boolean {
  return /\b(53100|ENOSPC)\b|No space left on device/.test(describe(error));
}

function describe(error: unknown): string {
  // A problem quotes what was sent, and a SKU or a postcode can look like one of the codes.
  if (!(error instanceof Error) || error instanceof Problem) return '';
  const { code, meta, cause } = error as Error & { code?: unknown; meta?: unknown };
  return `${error.message} ${JSON.stringify({ code, meta, cause })}`;
}
