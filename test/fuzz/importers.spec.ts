import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { currencyOf } from '@planogram/catalog';
import { Problem } from '@planogram/problems';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CHUNK_BYTES } from '../../libs/importers/src/files/temporary-file.js';
import { damaged, withOddValues } from './damage.js';
import { entries, FORMATS, orderOf, productOf, type Entry, type Format } from './files.js';
import { runs } from './runs.js';

const OPTIONS = { timeZone: 'UTC', currency: currencyOf('USD') };

const windows1252 = (text: string) =>
  Buffer.from(text.replaceAll('€', '\x80').replaceAll('’', '\x92'), 'latin1');
const ENCODINGS = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-8 with a mark': (text: string) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'Windows-1252': windows1252,
};
const encoding = fc.constantFrom(...(Object.keys(ENCODINGS) as (keyof typeof ENCODINGS)[]));
const lineBreak = fc.constantFrom('\n', '\r\n', '\r');

/** Anything but a `Problem` fails the test. */
async function itemsOf({ read }: Format, ...chunks: Buffer[]): Promise<any[]> {
  const items = [];
  try {
    for await (const item of read(Readable.from(chunks), OPTIONS)) items.push(item);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    items.push({ kind: 'problem', line: 1, message: error.message });
  }
  return items;
}

const isProblem = ({ kind }: any) => kind === 'problem';

describe.each(FORMATS)('a file of $name', (format) => {
  const { write, found, expected = ({ key, text, prices }: Entry) => [key, text, prices] } = format;

  it('gives back what was written, however it is encoded, packed and sent', () =>
    fc.assert(
      fc.asyncProperty(
        entries,
        encoding,
        lineBreak,
        fc.boolean(),
        fc.nat(),
        async (all, name, end, packs, place) => {
          const plain = ENCODINGS[name](write(all).replaceAll('\n', end));
          const bytes = packs ? gzipSync(plain) : plain;
          const at = place % bytes.length;
          const items = await itemsOf(format, bytes.subarray(0, at), bytes.subarray(at));
          expect(items.filter(isProblem)).toEqual([]);
          expect(items.map(found)).toEqual(all.map(expected));
        },
      ),
      runs(0.05),
    ));

  it('is read the same wherever a chunk ends within it, damaged or not', () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(entries.map(write), damaged(entries.map(write))),
        encoding,
        lineBreak,
        fc.nat(),
        async (file, name, end, place) => {
          const after = (spaces: number) =>
            ENCODINGS[name](`${' '.repeat(spaces)}\n${file}`.replaceAll('\n', end));
          const [near, width] = [after(600), name === 'UTF-16' ? 2 : 1];
          const far = after(CHUNK_BYTES / width - (place % (near.length / width - 600)));
          expect(await itemsOf(format, far)).toEqual(await itemsOf(format, near));
        },
      ),
      runs(0.025),
    ));

  it('that is damaged loses no entry without a word', () =>
    fc.assert(
      fc.asyncProperty(
        entries.chain((all) => fc.tuple(fc.constant(all), damaged(fc.constant(write(all))))),
        async ([all, file]) => {
          const items = await itemsOf(format, Buffer.from(file));
          const lineCount = file.split(/[\r\n]/).length;
          for (const { line } of items) expect(line >= 1 && line <= lineCount).toBe(true);
          const header = format.name.endsWith('CSV') ? write([]) : '';
          if (items.some(isProblem) || !file.startsWith(header)) return;
          // Damage may join two rows or quote one, but then its key is still in what was read.
          const read = JSON.stringify(items);
          const isIntact = (entry: Entry) =>
            write([entry])
              .split('\n')
              .slice(-2, -1)
              .every((row) => file.includes(`\n${row}\n`));
          const keys = all
            .filter((entry) => isIntact(entry) && file.includes(String(entry.key)))
            .map(({ key }) => key);
          expect(keys.filter((key) => !read.includes(String(key)))).toEqual([]);
        },
      ),
      runs(0.1),
    ));

  it('that is cut off while packed gives a problem, and only whole entries', () =>
    fc.assert(
      fc.asyncProperty(entries, fc.nat(), async (all, place) => {
        const packed = gzipSync(write(all), { level: 0 });
        const items = await itemsOf(format, packed.subarray(0, 2 + (place % (packed.length - 2))));
        expect(items.some(isProblem)).toBe(true);
        const whole = items.filter((item) => !isProblem(item)).map(found);
        expect(whole).toEqual(all.slice(0, whole.length).map(expected));
      }),
      runs(0.05),
    ));
});

it.each([
  ['orders on lines', orderOf],
  ['products on lines', productOf],
])('each of the %s gives a record or a problem, whatever it holds', (name, recordOf) => {
  const format = FORMATS.find((known) => known.name === name)!;
  // With few fields, the one that tells a record is often the one that is taken out.
  const brief = (entry: Entry) => Object.fromEntries(Object.keys(recordOf(entry)).map((field) => [field, 1]));
  return fc.assert(
    fc.asyncProperty(entries, withOddValues(entries.map((all) => all.map(brief))), async (sound, odd) => {
      const values = [...sound.map((entry) => recordOf(entry)), ...odd].filter(
        (value) => !Array.isArray(value),
      );
      const file = values.map((value) => `${JSON.stringify(value)}\n`).join('');
      const lines = (await itemsOf(format, Buffer.from(file))).map(({ line }) => line);
      expect(new Set(lines)).toEqual(new Set(values.map((_, index) => index + 1)));
    }),
    runs(0.1),
  );
});
