import { join } from 'node:path';
import type { ChangeFeed, IndexState } from '@planogram/database';
import { EmbeddedEngine, type Engine } from '@planogram/engine';
import type { Environment } from '../environment.js';
import { VERSION } from '../version.js';

// The embedded index is saved when a server stops. It is only read back if nothing has been indexed since:
// whatever else was written is still in the outbox.

export async function saveIndex(engine: Engine, feed: ChangeFeed, environment: Environment): Promise<void> {
  if (!(engine instanceof EmbeddedEngine)) return;
  const { index } = await feed.refresh();
  if (index) await engine.index(index.name).save(pathOf(environment), identityOf(index));
}

export async function loadIndex(
  engine: Engine,
  { snapshot: { index } }: ChangeFeed,
  environment: Environment,
): Promise<void> {
  if (engine instanceof EmbeddedEngine && index)
    await engine.index(index.name).load(pathOf(environment), identityOf(index));
}

function pathOf({ dataDir }: Environment): string {
  return join(dataDir, 'embedded-index');
}

function identityOf({ name, version, format }: IndexState): string {
  return [VERSION, format, name, version].join();
}
