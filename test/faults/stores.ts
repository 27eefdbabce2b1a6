import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { connectClient } from '@planogram/database';
import { expect, inject, onTestFinished } from 'vitest';
import { readEnvironment } from '../../apps/server/src/environment.js';
import { eventually } from '../support/eventually.js';
import { databaseAt, queryPostgres } from '../support/postgres.js';
import { Shop } from '../support/shop.js';
import { findTypesenseBinary } from '../support/typesense.js';

export type Settings = Record<string, string>;

/** The variables of a new store on these Typesense nodes. */
export async function newStore(
  urls: string[],
  apiKey: string,
  postgresUrl = inject('postgresUrl'),
): Promise<Settings> {
  const database = `faults_${randomBytes(8).toString('hex')}`;
  await queryPostgres(postgresUrl, `CREATE DATABASE ${database}`);
  return {
    PORT: '0',
    PLANOGRAM_DATA_DIR: tmpdir(),
    PLANOGRAM_ADMIN_KEY: 'owner-key',
    PLANOGRAM_LOG_LEVEL: process.env.PLANOGRAM_LOG_LEVEL ?? 'silent',
    PLANOGRAM_RECOMPUTE_SCHEDULE: 'off',
    DATABASE_URL: databaseAt(postgresUrl, database),
    TYPESENSE_URL: urls.join(),
    TYPESENSE_API_KEY: apiKey,
  };
}

/** One more server for a store, in this process. */
export async function serveInProcess(settings: Settings, shop = new Shop('typesense')): Promise<Shop> {
  await shop.start(readEnvironment(settings));
  await shop.createToken();
  return shop;
}

/** For the tests that start nodes of their own, and are skipped without it. */
export function typesenseBinary(): string | undefined {
  try {
    return inject('typesense') ? findTypesenseBinary() : undefined;
  } catch {
    console.warn('SKIPPED: the tests that stop Typesense itself. Put typesense-server on the PATH.');
    return undefined;
  }
}

/** Takes a lock in a transaction that lasts until `release`, so that some work stops at a known point. */
export async function holdLock(url: string, sql: string) {
  const client = await connectClient(url);
  const release = () => client.end();
  onTestFinished(release);
  await client.query('BEGIN');
  await client.query(sql);
  const waiting = async (): Promise<number> => {
    const blocked =
      'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))';
    return (await client.query(blocked)).rows.length;
  };
  const reached = () =>
    eventually(async () => expect(await waiting(), 'waiting for the lock').toBeGreaterThan(0));
  return { waiting, reached, release };
}

/** How many computations of signals have been served, and how many jobs are left. */
export async function jobsDone(url: string): Promise<{ computations: number; left: number }> {
  const [counts] = await queryPostgres(
    url,
    `SELECT coalesce((SELECT (body->>'generation')::int FROM resources WHERE kind = 'signals'), 0) AS computations,
            (SELECT count(*)::int FROM graphile_worker.jobs) AS left`,
  );
  return counts;
}
