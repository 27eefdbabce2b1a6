import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { applyMigrations, beginMigrating, connectClient, knownMigrations } from '@planogram/database';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { backUpToFile } from '../../apps/server/src/commands/backup.js';
import { readEnvironment } from '../../apps/server/src/environment.js';
import { createProgram } from '../../apps/server/src/program.js';
import { eventually } from '../support/eventually.js';
import { product } from '../support/products.js';
import { queryPostgres, Shop } from '../support/shop.js';
import { backUp, contentsOf, emptyDatabase, restore, useFolder, WAITING } from './stores.js';

const OF_INDEX = /^(index_|indexed_products$|search_index$)/;

const folder = useFolder();
const file = join(folder, 'store.backup');
const scratch = join(folder, 'scratch.backup');
const shop = new Shop('embedded');
let source: string;

/** What a backup carries over. */
async function keptOf(url: string) {
  const { _prisma_migrations, vector_progress, ...tables } = await contentsOf(url);
  return {
    ...Object.fromEntries(Object.entries(tables).filter(([name]) => !OF_INDEX.test(name))),
    migrations: _prisma_migrations!.map(({ migration_name }) => migration_name).sort(),
    vectorProgress: vector_progress!.map(({ filled_index, ...progress }) => progress),
    sequences: await queryPostgres(
      url,
      `SELECT sequencename, last_value FROM pg_sequences
       WHERE schemaname = 'public' AND sequencename !~ '^index_' ORDER BY 1`,
    ),
  };
}

async function startOn(databaseUrl: string): Promise<Shop> {
  const started = await new Shop('embedded').start({ ...shop.environment, databaseUrl });
  onTestFinished(() => started.close());
  return started;
}

/** Holds up whatever reads a table, until the result is called. */
async function lockTable(url: string, table: string) {
  const client = await connectClient(url);
  onTestFinished(() => client.end());
  await client.query(`BEGIN; LOCK TABLE ${table}`);
  return (last = '') => client.query(`${last}; COMMIT`);
}

const heldUp = (url: string): Promise<number> =>
  eventually(async () => (await queryPostgres(url, WAITING))[0].pid);

beforeAll(async () => {
  await shop.open();
  source = shop.environment.databaseUrl!;
  // Text that does not compress, so that the file is read in many pieces.
  await shop.save([1, 2, 3].map((id) => product(id, { body_html: randomBytes(60_000).toString('hex') })));
  await shop.flush();
  await shop.close();
});

describe('a backup', () => {
  it('is private, and holds every table and sequence but those of the index', async () => {
    await backUp(source, file);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(readdirSync(folder)).toEqual(['store.backup']);
    const target = await emptyDatabase();
    await restore(target, file);
    expect(await keptOf(target)).toEqual(await keptOf(source));
    const { search_index, vector_progress } = await contentsOf(target);
    expect([search_index, vector_progress![0].filled_index]).toEqual([[], null]);
  });

  it('is of one moment, whatever is written while it runs', async () => {
    const [busy, target] = [await emptyDatabase(), await emptyDatabase()];
    await restore(busy, file);
    const before = await keptOf(busy);
    const release = await lockTable(busy, 'products');
    const saved = backUp(busy, scratch);
    await heldUp(busy);
    await release('DELETE FROM products; DELETE FROM variants; UPDATE store SET revision = revision + 1');
    await saved;
    await restore(target, scratch);
    expect(await keptOf(target)).toEqual(before);
  });

  it('made at the first migration is restored with the later ones applied to its rows', async () => {
    const [old, target] = [await emptyDatabase(), await emptyDatabase()];
    const client = await connectClient(old);
    await beginMigrating(client);
    await applyMigrations(client, (await knownMigrations()).slice(0, 1));
    const [{ id, handle, body }] = (await contentsOf(source)).products!;
    await client.query("INSERT INTO products VALUES ($1, $2, $3, 1, '2026-01-01')", [id, handle, body]);
    await client.query('UPDATE store SET revision = 1; COMMIT');
    await client.end();

    await backUp(old, scratch);
    expect((await contentsOf(old))._prisma_migrations).toHaveLength(1);
    await restore(target, scratch);
    expect((await contentsOf(target)).variants).toMatchObject([{ product_id: id, id: id * 100 }]);
    const upgraded = await startOn(target);
    await upgraded.createToken();
    expect(await upgraded.ids('all')).toEqual([id]);
  });

  it('that fails part way leaves the earlier file, and no other', async () => {
    const [earlier, files] = [readFileSync(file), readdirSync(folder)];
    const failing = await emptyDatabase();
    await restore(failing, file);
    // Row security hides rows in silence, unless the backup asks for an error instead.
    const role = `reader_${randomBytes(8).toString('hex')}`;
    await queryPostgres(
      failing,
      `CREATE ROLE ${role} IN ROLE pg_read_all_data; ALTER TABLE variants ENABLE ROW LEVEL SECURITY`,
    );
    await expect(backUp(`${failing}&options=-crole%3D${role}`, file)).rejects.toThrow('row-level security');
    expect([readFileSync(file).equals(earlier), readdirSync(folder)]).toEqual([true, files]);
  });

  it.each([
    ['a folder', folder, 'is not a plain file'],
    ['a folder that does not exist', join(folder, 'nowhere', 'file'), 'cannot be written: ENOENT'],
  ])('is not written to %s', async (_, path, cause) => {
    await expect(backUp(source, path)).rejects.toThrow(cause);
  });

  it('is refused where there is no store, and makes none', async () => {
    const [url, dataDir] = [await emptyDatabase(), join(folder, 'mistyped')];
    await expect(backUp(url, scratch)).rejects.toThrow('holds no store');
    await expect(backUpToFile(readEnvironment({ PLANOGRAM_DATA_DIR: dataDir }), scratch)).rejects.toThrow(
      'holds no store',
    );
    expect([await contentsOf(url), existsSync(dataDir)]).toEqual([{}, false]);
  });
});

describe('a restore', () => {
  let target: string;
  beforeAll(async () => void (target = await emptyDatabase()));

  it('is refused while a server runs, and then takes the store that it left unused', async () => {
    const running = await startOn(target);
    await running.admin('POST', '/signals/recompute');
    await expect(restore(target, file, { replace: true })).rejects.toThrow('A server is using this store');
    expect((await running.send('GET', '/health/ready')).status).toBe(200);
    await running.close();
    await restore(target, file);
    expect(await keptOf(target)).toEqual(await keptOf(source));
  });

  it("replaces data only when told to, and never another program's", async () => {
    await queryPostgres(
      target,
      "DELETE FROM products WHERE id = 1; CREATE TABLE notes AS SELECT 'ours' AS text",
    );
    await expect(restore(target, file)).rejects.toThrow('already holds data. Add --replace');
    expect((await contentsOf(target)).products).toHaveLength(2);

    const warn = vi.spyOn(console, 'error').mockReturnValue();
    onTestFinished(() => warn.mockRestore());
    await backUp(target, scratch);
    expect(warn.mock.calls).toEqual([["The table notes is not Planogram's, and was left out."]]);
    await restore(target, file, { replace: true });
    expect(await keptOf(target)).toEqual({ ...(await keptOf(source)), notes: [{ text: 'ours' }] });
  });

  const flipped = (bytes: Buffer, at: number) => Buffer.from(bytes).fill(bytes.at(at)! ^ 1, at, at + 1);
  const edited = (edit: (text: string) => string) => (bytes: Buffer) =>
    gzipSync(Buffer.from(edit(gunzipSync(bytes).toString('latin1')), 'latin1'));
  const withHeader = (edit: (header: any) => unknown) =>
    edited((text) =>
      text.replace(/^\{.*/m, (line) => {
        const header = JSON.parse(line);
        edit(header);
        return JSON.stringify(header);
      }),
    );

  it.each<[string, (bytes: Buffer) => Buffer, string | RegExp]>([
    ['that is empty', () => Buffer.alloc(0), 'is not a Planogram backup'],
    ['of text', () => Buffer.from('Handle,Title\n'), 'is not a Planogram backup'],
    ['of another program', () => gzipSync('-- PostgreSQL database dump\n'), 'is not a Planogram backup'],
    ['cut in half', (bytes) => bytes.subarray(0, bytes.length / 2), 'is damaged: it is cut short'],
    ['without its last byte', (bytes) => bytes.subarray(0, -1), 'is damaged: it is cut short'],
    ['cut before it was packed', edited((text) => text.slice(0, -2)), 'is damaged: it is cut short'],
    ['with a flipped bit', (bytes) => flipped(bytes, bytes.length >> 1), 'is damaged'],
    ['with a wrong checksum', (bytes) => flipped(bytes, bytes.length - 6), 'is damaged'],
    ['joined to another', (bytes) => Buffer.concat([bytes, bytes]), 'goes on after its last table'],
    ['with a bad row', edited((text) => text.replace('\n2\titem-2', '\nx\titem-2')), /table products.*"x"/],
    ['of a later format', edited((text) => text.replace('format 1', 'format 2')), 'format 2 of a later'],
    [
      'of a later release',
      withHeader(({ migrations }) => migrations.push('2099_x')),
      /2099_x.*later release/,
    ],
    ['without a list of tables', withHeader((header) => delete header.tables), 'header cannot be read'],
    ['that lacks a table', withHeader(({ tables }) => tables.pop()), 'lacks the table'],
    [
      'with a table of the index',
      withHeader(({ tables }) => (tables[0].name = 'search_index')),
      'should not have the table',
    ],
    [
      'with SQL for a table',
      withHeader(({ tables }) => (tables[0].name = 'notes"; DROP TABLE notes; --')),
      'should not have the table',
    ],
    [
      'with SQL for a column',
      withHeader(({ tables }) => (tables[0].columns[0] = 'id) FROM STDIN; DROP TABLE notes; --')),
      'has other columns',
    ],
  ])('refuses a file %s, and changes nothing', async (_, spoil, cause) => {
    const before = await contentsOf(target);
    writeFileSync(scratch, spoil(readFileSync(file)));
    await expect(restore(target, scratch, { replace: true })).rejects.toThrow(cause);
    expect(await contentsOf(target)).toEqual(before);
  });

  it('names a file that is missing', async () => {
    await expect(restore(target, join(folder, 'missing'))).rejects.toThrow('missing cannot be read: ENOENT');
  });
});

it('moves a store into the embedded database and out again, and leaves that stopped', async () => {
  const [dataDir, target] = [join(folder, 'data'), await emptyDatabase()];
  const run = (...args: string[]) =>
    createProgram({ PLANOGRAM_DATA_DIR: dataDir }).parseAsync(args, { from: 'user' });
  await run('restore', '--replace', file);
  await run('backup', scratch);
  expect(existsSync(join(dataDir, 'postgres', 'postmaster.pid'))).toBe(false);
  await restore(target, scratch);
  expect(await keptOf(target)).toEqual(await keptOf(source));
});
