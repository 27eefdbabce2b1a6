import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { request, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { Api, type Reply } from '../support/api.js';
import { CliRun } from '../support/cli.js';
import { queryPostgres } from '../support/shop.js';

const HEAP_MIB = 384;

/** The slowest test takes a few seconds on a quiet machine, so only a hang or quadratic work misses this. */
export const DEADLINE = { timeout: 60_000 };

class CappedServer extends Api {
  /** Announces a body of some size, and sends none of it. */
  async announce(path: string, bytes: number): Promise<Pick<Reply, 'status' | 'body'>> {
    const headers = {
      authorization: `Bearer ${this.adminKey}`,
      'x-storefront-access-token': this.token,
      'content-type': 'application/json',
      'content-length': bytes,
    };
    const call = request(this.url + path, { method: 'POST', headers, agent: false });
    call.flushHeaders();
    const [reply] = (await once(call, 'response')) as [IncomingMessage];
    const body = await json(reply);
    call.destroy();
    return { status: reply.statusCode!, body };
  }
}

/** One `planogram serve` on a small heap, which must still answer after each test. */
export function useCappedServer(): CappedServer {
  const server = new CappedServer('', 'owner-key');
  let run: CliRun;
  let dataDir: string;

  beforeAll(async () => {
    const database = `shop_${randomBytes(8).toString('hex')}`;
    await queryPostgres(inject('postgresUrl'), `CREATE DATABASE ${database}`);
    dataDir = await mkdtemp(join(tmpdir(), 'planogram-limits-'));
    run = new CliRun(['serve'], {
      NODE_OPTIONS: `--max-old-space-size=${HEAP_MIB}`,
      DATABASE_URL: inject('postgresUrl').replace('/postgres?', `/${database}?`),
      PLANOGRAM_DATA_DIR: dataDir,
      PLANOGRAM_ADMIN_KEY: server.adminKey,
      PLANOGRAM_RECOMPUTE_SCHEDULE: 'off',
    });
    server.url = await run.ready(100);
    await server.createToken();
  });

  afterEach(async () => {
    const reply = await server.send('GET', '/health/live').catch(() => undefined);
    expect(reply?.status, run.output).toBe(200);
  });

  afterAll(async () => {
    await run.stop('SIGKILL');
    await rm(dataDir, { recursive: true, force: true });
  });
  return server;
}
