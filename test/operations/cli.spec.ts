import { execSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { Api } from '../support/api.js';
import { CliRun } from '../support/cli.js';
import { eventually } from '../support/eventually.js';
import { product } from '../support/products.js';

// The tests of this file follow one store through its life, in order.
describe('the planogram command', () => {
  // Mode 0700, like a home folder: as root, PostgreSQL's user cannot walk through it.
  const home = mkdtempSync(join(tmpdir(), 'planogram-home-'));
  const dataDir = join(home, 'data');
  const pidFile = join(dataDir, 'postgres', 'postmaster.pid');
  const runs: CliRun[] = [];
  const run = (args: string[], settings = {}) =>
    runs[runs.push(new CliRun(args, { PLANOGRAM_DATA_DIR: dataDir, ...settings })) - 1];
  let server: CliRun;
  let api: Api;

  async function serve(...args: string[]) {
    server = run(['serve', ...args]);
    api = new Api(await server.ready(), readFileSync(join(dataDir, 'admin-key'), 'utf8').trim());
    await api.createToken();
  }

  function csv(handle: string, price: string) {
    writeFileSync(
      join(home, 'products.csv'),
      `Handle,Title,Variant Price\n${handle},Imported,5\nother,Other,${price}\n`,
    );
    return join(home, 'products.csv');
  }

  afterAll(async () => {
    await Promise.all(runs.map((each) => each.stop()));
    rmSync(home, { recursive: true, force: true });
  });

  it('serves the demo, and prints its keys and a curl line that works', async () => {
    await serve('--demo');
    expect(server.output).toContain(api.adminKey);
    expect(statSync(join(dataDir, 'admin-key')).mode & 0o777).toBe(0o600);
    const answer = JSON.parse(execSync(/curl .*/.exec(server.output)![0], { stdio: 'pipe' }).toString());
    expect(answer.totalResults).toBeGreaterThan(1400);
    const jackets = await api.browse('jackets');
    expect(jackets._meta.appliedRules).toEqual(['jackets']);
    expect((await api.send('GET', jackets.results[0].featured_media.src)).body).toContain('<svg');
    expect((await api.send('GET', '/docs')).body).toContain('swagger');
  });

  it('refuses a second server on the same store, and leaves the first running', async () => {
    const second = run(['serve']);
    expect(await second.exitCode).toBe(1);
    expect(second.output).toContain('Another server is using this store');
    expect((await api.send('GET', '/health/ready')).status).toBe(200);
  });

  it('imports into a running server', async () => {
    const imported = run(['import', csv('while-up', '6')]);
    expect([await imported.exitCode, imported.output]).toEqual([
      0,
      expect.stringContaining('2 products and 2 variants'),
    ]);
    await api.flush();
    expect(await api.ids('all', { filter_group: 'handle = "while-up"' })).toHaveLength(1);
  });

  it('finishes a request under way on SIGTERM, then stops PostgreSQL', async () => {
    let send!: ReadableStreamDefaultController;
    const reply = fetch(`${api.url}/api/admin/v1/products`, {
      method: 'POST',
      headers: { authorization: `Bearer ${api.adminKey}`, 'content-type': 'application/json' },
      body: new ReadableStream({
        start: (controller) => (send = controller).enqueue(Buffer.from('{"products":')),
      }),
      duplex: 'half',
    });
    await api.flush();
    const exitCode = server.stop();
    await eventually(() => expect(fetch(`${api.url}/health/live`)).rejects.toThrow());
    send.enqueue(Buffer.from(`${JSON.stringify([product(4)])}}`));
    send.close();
    expect((await reply).status).toBe(200);
    expect(await exitCode).toBe(0);
    expect(existsSync(pidFile)).toBe(false);
  });

  it('imports with no server running, reporting bad rows, and adds the demo only once', async () => {
    const imported = run(['import', csv('while-down', 'soon')]);
    expect([await imported.exitCode, imported.output]).toEqual([
      1,
      expect.stringContaining('products.csv:3:'),
    ]);
    expect(existsSync(pidFile)).toBe(false);
    await serve('--demo');
    expect(await api.ids('all', { filter_group: 'handle = "while-down" or id = 4' })).toHaveLength(2);
    expect((await api.admin('GET', '/products')).totalResults).toBe(1506 + 3 + 1);
  });

  it.each([
    [['serve'], { PORT: 'eighty' }, 'PORT: must be a number'],
    [['serve'], { TYPESENSE_URL: 'http://127.0.0.1:1' }, 'TYPESENSE_API_KEY: is needed'],
    [['import', 'no-such-file.csv'], {}, 'no-such-file.csv'],
  ])('says what is wrong with %j %j', async (args, settings, cause) => {
    const failed = run(args, settings);
    expect([await failed.exitCode, failed.output]).toEqual([1, expect.stringContaining(cause)]);
  });
});
