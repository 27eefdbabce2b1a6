import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@planogram/database';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { interruptImport } from './interrupted-import.js';
import { Load } from './load.js';
import { ServedProcess } from './served-process.js';

describe('kill -9 on the embedded engine and PostgreSQL', () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'planogram-kill-'));
  const read = (...path: string[]) => readFileSync(join(dataDir, ...path), 'utf8');
  let server: ServedProcess;

  function postgres() {
    const [pid, , , port] = read('postgres', 'postmaster.pid').split('\n');
    const password = read('postgres-password').trim();
    return { pid: Number(pid), url: `postgresql://planogram:${password}@127.0.0.1:${port}/postgres` };
  }

  beforeAll(async () => {
    const PORT = String(await freePort());
    server = new ServedProcess({
      PORT,
      PLANOGRAM_DATA_DIR: dataDir,
      PLANOGRAM_ADMIN_KEY: 'owner-key',
      PLANOGRAM_RECOMPUTE_SCHEDULE: 'off',
    });
    await server.start();
    await server.createToken();
  });
  afterAll(async () => {
    await server.run.stop();
    rmSync(dataDir, { recursive: true, force: true });
  });

  it.each([
    ['the server', false],
    ['the server and PostgreSQL', true],
  ])('of %s during an import loses no answered write', async (_, both) => {
    const load = await Load.start(server);
    const { pid, url } = postgres();
    await interruptImport(server, url, both ? 'both' : 'one', async () => {
      const killed = server.kill();
      if (both) process.kill(pid, 'SIGKILL');
      await killed;
      await server.start();
    });
    await load.finish();
    expect(postgres().pid === pid).toBe(!both);
    await server.run.ready();
    expect(server.run.output).not.toContain(server.adminKey);
  });

  it('of PostgreSQL alone has it started again', async () => {
    const load = await Load.start(server);
    const { pid } = postgres();
    process.kill(pid, 'SIGKILL');
    await load.until({ refusedWrites: 1 });
    await load.finish();
    expect(postgres().pid).not.toBe(pid);
  });
});
