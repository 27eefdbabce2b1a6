import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readFile } from './read-file.js';

const ROWS = [
  [
    'Handle',
    'Title',
    'Body (HTML)',
    'Published',
    'Option1 Name',
    'Option1 Value',
    'Variant SKU',
    'Variant Price',
    'Created At',
  ],
  ['mug', 'Café “mug”', 'Holds 12",\nfor €5', 'true', 'Size', 'S', '007', '19.99', '2024-01-25'],
  ['mug', '', '', '', '', 'L', '008', '1234.50', ''],
  ['lamp', 'Lamp', '', 'false', '', '', '', '2500.00', '2024-02-03'],
];

function csv(changes: Record<string, string> = {}, delimiter = ',', rows = ROWS): string {
  const quoted = (cell: string) =>
    /["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((row) => `${row.map((cell) => quoted(changes[cell] ?? cell)).join(delimiter)}\n`).join('');
}

const prices = (a: string, b: string, c: string) => ({ '19.99': a, '1234.50': b, '2500.00': c });
const dates = (a: string, b: string) => ({ '2024-01-25': a, '2024-02-03': b });
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const clean = csv();

test.for<[string, string | Buffer]>([
  ['as it was', clean],
  ['with a byte-order mark', `\uFEFF${clean}`],
  ['in UTF-16', utf16(`\uFEFF${clean}`)],
  ['in big-endian UTF-16', utf16(`\uFEFF${clean}`).swap16()],
  ['in unmarked UTF-16', utf16(clean)],
  [
    'in Windows-1252',
    Buffer.from(clean.replace('€', '\x80').replace('“', '\x93').replace('”', '\x94'), 'latin1'),
  ],
  [
    'in UTF-8 with one Windows-1252 letter',
    Buffer.from(Buffer.from(clean).toString('latin1').replace('Ã©', 'é'), 'latin1'),
  ],
  ['gzipped', gzipSync(clean)],
  [
    'gzipped in two parts, and padded',
    Buffer.concat([gzipSync(clean.slice(0, 50)), gzipSync(clean.slice(50)), Buffer.alloc(40_000)]),
  ],
  ['with semicolons', csv({}, ';')],
  ['with tabs', csv({}, '\t')],
  ['with a sep= line', `sep=~\n${csv({}, '~')}`],
  ['with CR LF', clean.replaceAll('\n', '\r\n')],
  ['with CR', clean.replaceAll('\n', '\r')],
  ['without a last line break', clean.trimEnd()],
  ['with spaces around cells', csv({}, ' , ')],
  [
    'with a separator after each row',
    csv(
      {},
      ',',
      ROWS.map((row, index) => (index ? [...row, ''] : row)),
    ),
  ],
  ['with blank rows', `\n${clean.replace('\nlamp', '\n\n,,,\nlamp')},,,,,,,,\n`],
  ['with a title above the header', `[Spring] 12" range, all\n\n${clean}`],
  ['with the header repeated', clean.replace('\nlamp', `\n${ROWS[0]}\nlamp`)],
  [
    'with case and spaces in headings',
    csv({ Handle: ' HANDLE ', 'Variant Price': 'variant_price', 'Body (HTML)': 'body（html）' }),
  ],
  [
    'with the newer headings',
    csv({
      Handle: 'URL handle',
      'Body (HTML)': 'Description',
      'Variant Price': 'Price',
      'Variant SKU': 'SKU',
    }),
  ],
  [
    'with its columns reversed',
    csv(
      {},
      ',',
      ROWS.map((row) => row.toReversed()),
    ),
  ],
  ['with decimal commas', csv(prices('19,99', '1234,5', '2500'), ';')],
  ['with commas for thousands', csv(prices('19.99', '1,234.50', '2,500'))],
  ['with points for thousands', csv(prices('19,99', '1.234,50', '2.500'))],
  ['with spaces and apostrophes for thousands', csv(prices('19,99', '1\u202f234,50', "2'500"))],
  ['with currency signs', csv(prices('$19.99', '1,234.50 USD', 'US$ 2500'))],
  ['with full-width digits', csv({ '19.99': '１９．９９' })],
  ['with TRUE and FALSE', csv({ true: 'TRUE', false: 'FALSE' })],
  ['with yes and no', csv({ true: 'Yes', false: 'no' })],
  ['with 1 and 0', csv({ true: '1', false: '0' })],
  ['with the day first', csv(dates('25/01/2024', '03/02/2024'))],
  ['with the month first', csv(dates('1/25/24', '2/3/24 12:00 AM'))],
  ['with months by name', csv(dates('January 25, 2024', '3-Feb-24'))],
  ['with dates as day numbers', csv(dates('45316', '45325'))],
  ['with SKUs marked as text', csv({ '007': "'007", '008': '="008"' })],
])('a CSV %s', async ([, content]) => {
  const { products, problems } = await readFile(content);
  expect(problems).toEqual([]);
  expect(products).toMatchObject([
    {
      handle: 'mug',
      title: 'Café “mug”',
      body_html: 'Holds 12",\nfor €5',
      published_at: undefined,
      created_at: '2024-01-24T23:00:00Z',
      options: [{ name: 'Size' }],
      variants: [
        { sku: '007', option1: 'S', price: '19.99' },
        { sku: '008', option1: 'L', price: '1234.50' },
      ],
    },
    {
      handle: 'lamp',
      published_at: null,
      created_at: '2024-02-02T23:00:00Z',
      variants: [{ price: '2500.00' }],
    },
  ]);
});
