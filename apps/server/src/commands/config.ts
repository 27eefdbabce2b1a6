import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { createInterface } from 'node:readline/promises';
import { isDeepStrictEqual } from 'node:util';
import { readText } from '@planogram/importers';
import { counted, excessOfJson, Faults, isObject, messageOf } from '@planogram/problems';
import { applyConfig, type ConfigChange } from '../admin/config/apply-config.js';
import { exportConfig, readSections } from '../admin/config/config-file.js';
import type { Environment } from '../environment.js';
import { Store } from '../runtime/store.js';
import { printable } from './terminal.js';

export async function exportToFile(environment: Environment, path: string | undefined): Promise<void> {
  const text = await Store.use(environment, async ({ feed }) =>
    exportConfig((await feed.refresh()).configuration),
  );
  if (path === undefined) process.stdout.write(text);
  else await writeFile(path, text);
}

export interface ApplyFlags {
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

export async function applyFile(
  environment: Environment,
  path: string,
  { dryRun, yes }: ApplyFlags,
): Promise<void> {
  const faults = Faults.refusing();
  const sections = readSections(parse(await readText(createReadStream(path)), path), faults);
  await Store.use(environment, async ({ writer }, signal) => {
    const shown = await writer.rehearse('cli', (write) => applyConfig(write, sections, faults));
    for (const line of [
      ...shown.flatMap(describe),
      ...faults.warnings.map((warning) => `Warning: ${warning}`),
    ])
      console.log(printable(line));
    if (shown.length === 0) return console.log('The store already matches the file.');
    if (
      dryRun ||
      !(yes || !process.stdin.isTTY || (await confirm(`Apply ${counted(shown.length, 'change')}? [y/N] `)))
    )
      return console.log('Nothing was changed.');
    await writer.write('cli', async (write) => {
      if (!isDeepStrictEqual(await applyConfig(write, sections, new Faults()), shown))
        throw new Error(
          'The store changed after these changes were shown, so none was applied. Run the command again.',
        );
      signal.throwIfAborted();
    });
    console.log(`Applied ${counted(shown.length, 'change')}.`);
  });
}

function parse(text: string, path: string): unknown {
  try {
    const excess = excessOfJson(text);
    if (excess) throw new Error(`it ${excess}`);
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`${path} cannot be read as JSON: ${printable(messageOf(cause))}`, { cause });
  }
}

function describe({ kind, id, before, after }: ConfigChange): string[] {
  if (!isObject(before) || !isObject(after)) return [`${after ? '+' : '-'} ${kind}/${id}`];
  const fields = [...new Set([...Object.keys(before), ...Object.keys(after)])].filter(
    (field) => !isDeepStrictEqual(before[field], after[field]),
  );
  const show = (value: unknown): string => JSON.stringify(value) ?? 'none';
  return [
    `~ ${kind}/${id}`,
    ...fields.map((field) => `    ${field}: ${show(before[field])} -> ${show(after[field])}`),
  ];
}

async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  return /^y/i.test(
    await terminal
      .question(question)
      .catch(() => '')
      .finally(() => terminal.close()),
  );
}
