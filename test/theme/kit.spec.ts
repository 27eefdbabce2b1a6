import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { codeOf } from '../docs/pages.js';
import { planogram } from '../docs/shell.js';

const require = createRequire(import.meta.url);
const folder = mkdtempSync(join(tmpdir(), 'planogram-kit-'));
const [kit, extension] = [join(folder, 'kit'), join(folder, 'kit/extensions/planogram')];
const SETTINGS = {
  SHOPIFY_SHOP_DOMAIN: 'http://127.0.0.1:1',
  SHOPIFY_CLIENT_ID: 'the-client',
  SHOPIFY_CLIENT_SECRET: 'the-secret',
  PLANOGRAM_PUBLIC_URL: 'https://search.example.com/',
};

const write = (settings = {}) => planogram(['shopify', 'kit', kit], { ...SETTINGS, ...settings }, folder);
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const filesIn = (root: string) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((path) => join(root, path))
    .filter((path) => statSync(path).isFile());

beforeAll(async () => void (await write()));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe('planogram shopify kit', () => {
  it("writes an app with the server's proxy, the documented scopes and no secret", () => {
    const configuration = read(kit, 'shopify.app.toml');
    expect(configuration).toContain('client_id = "the-client"');
    expect(configuration).toContain('url = "https://search.example.com/shopify/proxy"');
    expect(configuration).toContain(`scopes = "${codeOf('docs/guides/shopify.md#scopes')},write_app_proxy,`);
    expect(filesIn(kit).filter((path) => read(path).includes('the-secret'))).toEqual([]);
  });

  it('brings the code up to date, and keeps what the merchant and the CLI have configured', async () => {
    const [script, ...kept] = [
      join(extension, 'assets/planogram.js'),
      join(kit, 'shopify.app.toml'),
      join(extension, 'shopify.extension.toml'),
    ] as const;
    for (const path of [script, ...kept]) writeFileSync(path, `${read(path)}\n# edited`);
    expect(await write()).toContain('Updated');
    expect([script, ...kept].map((path) => read(path).endsWith('# edited'))).toEqual([false, true, true]);
  });

  it('names a setting that it lacks', async () => {
    await expect(write({ PLANOGRAM_PUBLIC_URL: 'http://127.0.0.1:1' })).rejects.toThrow(
      'PLANOGRAM_PUBLIC_URL',
    );
    await expect(write({ SHOPIFY_CLIENT_ID: '', SHOPIFY_ADMIN_TOKEN: 'fixed' })).rejects.toThrow(
      'SHOPIFY_CLIENT_ID',
    );
  });
});

describe("Shopify's Theme Check", () => {
  /** It would download newer rules into the user's cache. Here it has those of its package, and no network. */
  async function offensesIn(root: string): Promise<string[]> {
    const path = require.resolve('@shopify/theme-check-docs-updater/dist/themeLiquidDocsDownloader.js');
    Object.assign(require(path), { root: join(dirname(path), '../data'), downloadResource: async () => {} });
    const refuse = () => {
      throw new Error('Theme Check may contact nothing.');
    };
    const guards = [
      vi.spyOn(Socket.prototype, 'connect').mockImplementation(refuse),
      vi.spyOn(globalThis, 'fetch').mockImplementation(refuse),
    ];
    onTestFinished(() => guards.forEach((guard) => guard.mockRestore()));
    const offenses = await require('@shopify/theme-check-node').check(
      root,
      'theme-check:theme-app-extension',
    );
    expect(guards.map(({ mock }) => mock.calls)).toEqual([[], []]);
    return offenses.map(({ check, uri, message }: any) => `${check} ${uri.split('/').at(-1)}: ${message}`);
  }

  it('finds nothing, not even a warning', async () => {
    expect(await offensesIn(extension)).toEqual([]);
  });

  it('does find faults that are put in', async () => {
    const broken = join(folder, 'broken');
    cpSync(extension, broken, { recursive: true });
    const faults = `{{ 'a' | no_filter }} {{ no_object }} {{ 'labels.none' | t }} {% render 'none' %}`;
    writeFileSync(join(broken, 'blocks/search.liquid'), faults + read(broken, 'blocks/search.liquid'));
    writeFileSync(join(broken, 'blocks/bare.liquid'), '<p>No schema</p>');
    writeFileSync(join(broken, 'locales/fr.json'), '{}');
    rmSync(join(broken, 'assets/planogram.js'));
    expect((await offensesIn(broken)).map((offense) => offense.split(' ')[0])).toEqual(
      expect.arrayContaining([
        'UnknownFilter',
        'UndefinedObject',
        'TranslationKeyExists',
        'MissingTemplate',
        'MissingAsset',
        'AppBlockMissingSchema',
        'MatchingTranslations',
      ]),
    );
  });
});

describe('the extension', () => {
  const labelsIn = (file: string): Record<string, string> =>
    JSON.parse(read(extension, 'locales', file)).labels;
  const placeholders = (labels: Record<string, string>) =>
    Object.entries(labels).map(([name, text]) => [name, text.match(/\{\w+\}/g)?.sort()]);

  it('hands on every label of the components, with its placeholders in each language', () => {
    const english = labelsIn('en.default.json');
    const source = readFileSync(new URL('../../apps/components/src/english.ts', import.meta.url), 'utf8');
    const names = [.../const ENGLISH = \{(.*?)\n\};/s.exec(source)![1]!.matchAll(/^ {2}(\w+):/gm)].map(
      ([, name]) => name,
    );
    expect(
      Object.keys(english)
        .filter((name) => !name.startsWith('sort_'))
        .sort(),
    ).toEqual(names.sort());
    const handed = [...read(extension, 'snippets/labels.liquid').matchAll(/"(\w+)">\{\{ 'labels\.\1'/g)];
    expect(handed.map(([, name]) => name)).toEqual(Object.keys(english));
    for (const file of readdirSync(join(extension, 'locales')))
      expect(placeholders(labelsIn(file)), file).toEqual(placeholders(english));
  });

  it("is within Shopify's limits of 15 KB for a locale file and 100 KB of Liquid", () => {
    const sizes = (name: string) => filesIn(join(extension, name)).map((path) => statSync(path).size);
    expect(Math.max(...sizes('locales'))).toBeLessThan(15_000);
    expect([...sizes('blocks'), ...sizes('snippets')].reduce((sum, size) => sum + size)).toBeLessThan(
      100_000,
    );
  });
});
