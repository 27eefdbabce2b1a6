import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connectClient, Database, EmbeddedPostgres } from '@planogram/database';
import { runMigrations } from 'graphile-worker';

/** An empty store to copy, which is quicker than migrating one for each shop. */
export const TEMPLATE = 'migrated';

// Its data is thrown away. A test that kills PostgreSQL starts one of its own, with the usual settings.
const SETTINGS = { fsync: 'off', full_page_writes: 'off', synchronous_commit: 'off' };

export const databaseAt = (url: string, name: string) => url.replace('/postgres?', `/${name}?`);

export async function queryPostgres(url: string, sql: string): Promise<any[]> {
  const client = await connectClient(url);
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

export async function startPostgres() {
  const dataDir = await mkdtemp(join(tmpdir(), 'planogram-test-'));
  const postgres = await EmbeddedPostgres.join(dataDir, console.error);
  const stop = async () => {
    await postgres.leave();
    await rm(dataDir, { recursive: true, force: true });
  };
  try {
    for (const [name, value] of Object.entries(SETTINGS))
      await queryPostgres(postgres.url, `ALTER SYSTEM SET ${name} = ${value}`);
    await queryPostgres(postgres.url, 'SELECT pg_reload_conf()');
    await createTemplate(postgres.url);
    return { url: postgres.url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function createTemplate(url: string) {
  const connectionString = databaseAt(url, TEMPLATE);
  await queryPostgres(url, `CREATE DATABASE ${TEMPLATE}`);
  await (await Database.open(connectionString)).close();
  await runMigrations({ connectionString });
}
