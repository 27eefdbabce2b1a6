import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { backUp, BackupReader, connectOrAdvise, EmbeddedPostgres, restore } from '@planogram/database';
import type pg from 'pg';
import { counted } from '@planogram/problems';
import type { Environment } from '../environment.js';
import { Log } from '../runtime/log.js';
import { printable } from './terminal.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

export async function backUpToFile(environment: Environment, path: string): Promise<void> {
  const { databaseUrl, dataDir } = environment;
  // Joining would make a database in a mistyped folder.
  if (!databaseUrl && !existsSync(join(dataDir, 'postgres')))
    throw new Error(`${dataDir} holds no store to back up. Check PLANOGRAM_DATA_DIR or DATABASE_URL.`);
  const { rows, leftOut } = await useUnmigrated(environment, (client) => backUp(client, path));
  for (const table of leftOut)
    console.error(printable(`The table ${table} is not Planogram's, and was left out.`));
  console.log(`Saved ${counted(rows, 'row')} to ${resolve(path)}. Keep it private: it holds secrets.`);
}

export interface RestoreFlags {
  readonly replace?: boolean;
}

export async function restoreFromFile(
  environment: Environment,
  path: string,
  { replace = false }: RestoreFlags,
): Promise<void> {
  const reader = new BackupReader(path);
  try {
    const header = await reader.header();
    const rows = await useUnmigrated(environment, (client) => restore(client, { header, reader }, replace));
    console.log(
      printable(`Restored ${counted(rows, 'row')} as of ${header.madeAt}. The next start builds the index.`),
    );
  } finally {
    await reader.close();
  }
}

/** One connection to the database as it is. Ctrl-C ends it, and with it the transaction under way. */
async function useUnmigrated<Result>(
  { databaseUrl, dataDir, logLevel }: Environment,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  let embedded: EmbeddedPostgres | undefined;
  let client: pg.Client | undefined;
  let isInterrupted = false;
  const interrupt = (): void => {
    isInterrupted = true;
    void client?.end();
  };
  for (const signal of STOP_SIGNALS) process.once(signal, interrupt);
  try {
    const onError = new Log(logLevel).reporter('The embedded PostgreSQL is down');
    const url = databaseUrl ?? (embedded = await EmbeddedPostgres.join(dataDir, onError)).url;
    client = await connectOrAdvise(url);
    if (isInterrupted) await client.end();
    return await work(client);
  } catch (cause) {
    throw isInterrupted ? new Error('Interrupted.', { cause }) : cause;
  } finally {
    await client?.end();
    await embedded?.leave();
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
}
