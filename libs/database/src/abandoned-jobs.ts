import { connectClient, type Database } from './database.js';
import { LOCKS } from './locks.js';

/** Runs a job under a lock that shows it to be alive, and that goes when its server does. */
export async function whileMarkedAlive(
  url: string,
  jobId: string,
  run: () => Promise<unknown>,
): Promise<void> {
  const client = await connectClient(url);
  try {
    await client.query('SELECT pg_advisory_lock($1, hashtext($2))', [LOCKS.job, jobId]);
    await run();
  } finally {
    await client.end();
  }
}

/** Jobs that were taken and never given back, which the queue by itself leaves locked for four hours. */
export class AbandonedJobs {
  private suspects: readonly string[] = [];

  constructor(private readonly database: Database) {}

  /** A job is also unmarked for a moment at its start and end, so it is freed only when found so twice running. */
  async free(): Promise<void> {
    const { prisma } = this.database;
    const found = await prisma.$queryRaw<{ worker: string; taking: string }[]>`
      SELECT locked_by AS worker, locked_by || max(locked_at)::text AS taking FROM graphile_worker.jobs
      WHERE locked_by IS NOT NULL GROUP BY locked_by
      HAVING bool_and(pg_try_advisory_xact_lock_shared(${LOCKS.job}::int, hashtext(id::text)))`;
    const workers = found.filter(({ taking }) => this.suspects.includes(taking)).map(({ worker }) => worker);
    this.suspects = found.map(({ taking }) => taking);
    if (workers.length > 0)
      await prisma.$executeRaw`SELECT graphile_worker.force_unlock_workers(${workers}::text[])`;
  }
}
