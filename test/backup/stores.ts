import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, inject, onTestFinished, vi } from 'vitest';
import { backUpToFile, restoreFromFile } from '../../apps/server/src/commands/backup.js';
import { readEnvironment } from '../../apps/server/src/environment.js';
import { queryPostgres } from '../support/shop.js';

const settingsOf = (url: string) => readEnvironment({ DATABASE_URL: url });

export const backUp = (url: string, file: string) => backUpToFile(settingsOf(url), file);
export const restore = (url: string, file: string, flags = {}) =>
  restoreFromFile(settingsOf(url), file, flags);

/** A folder for the enclosing suite, in whose tests the commands print nothing. */
export function useFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'planogram-backup-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  beforeEach(() => {
    const log = vi.spyOn(console, 'log').mockReturnValue();
    onTestFinished(() => log.mockRestore());
  });
  return folder;
}

export async function emptyDatabase(): Promise<string> {
  const name = `restored_${randomBytes(8).toString('hex')}`;
  await queryPostgres(inject('postgresUrl'), `CREATE DATABASE ${name}`);
  return inject('postgresUrl').replace('/postgres?', `/${name}?`);
}

/** Every table's rows, found without the code that a backup finds them with. */
export async function contentsOf(url: string): Promise<Record<string, any[]>> {
  const tables = await queryPostgres(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const selects = tables.map(
    ({ tablename }) =>
      `(SELECT coalesce(json_agg(each ORDER BY each::text), '[]') FROM "${tablename}" each) AS "${tablename}"`,
  );
  return (await queryPostgres(url, `SELECT ${selects.join()}`))[0];
}

/** The connections to a database that a lock holds up. */
export const WAITING = `SELECT pid FROM pg_stat_activity
  WHERE datname = current_database() AND wait_event_type = 'Lock'`;
