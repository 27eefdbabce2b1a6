import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from '@planogram/database';
import type { TestProject } from 'vitest/node';
import { provideTypesense, type Typesense } from './typesense.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
    typesense: Omit<Typesense, 'stop'> | null;
  }
}

/** One PostgreSQL and one Typesense for the whole run. Each shop has its own database and collection in them. */
export default async function setup(project: TestProject) {
  let skipped = '';
  const typesense = await provideTypesense().catch((error) => {
    if (process.env.CI === 'true') throw new Error(`Typesense is required in CI: ${error.message}`);
    const rule = '!'.repeat(100);
    skipped = `\n${rule}\nSKIPPED: every test on Typesense, as none could be had: ${error.message}\nSet TYPESENSE_URL and TYPESENSE_API_KEY, or put typesense-server on the PATH.\n${rule}\n`;
    return null;
  });
  console.warn(skipped || `Testing on the embedded engine and on Typesense ${typesense?.version}.`);
  const dataDir = await mkdtemp(join(tmpdir(), 'planogram-test-'));
  const postgres = await EmbeddedPostgres.join(dataDir, console.error);
  project.provide('postgresUrl', postgres.url);
  project.provide(
    'typesense',
    typesense && { url: typesense.url, apiKey: typesense.apiKey, version: typesense.version },
  );
  return async () => {
    await Promise.all([postgres.leave(), typesense?.stop()]);
    await rm(dataDir, { recursive: true, force: true });
    if (skipped) console.warn(skipped);
  };
}
