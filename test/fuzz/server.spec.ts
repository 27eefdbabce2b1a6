import { Faults, Problem } from '@planogram/problems';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { applyConfig } from '../../apps/server/src/admin/config/apply-config.js';
import { exportConfig, readSections } from '../../apps/server/src/admin/config/config-file.js';
import type { Reply } from '../support/api.js';
import { product } from '../support/products.js';
import { useShop } from '../support/shop.js';
import { damaged, withOddValues } from './damage.js';
import { anyCondition } from './expressions.js';
import { bulkLinesOf, entries, FORMATS, orderOf, productOf } from './files.js';
import { runs } from './runs.js';

const CONFIG = {
  format: 1,
  attributes: {
    vendor: { nickname: 'Brand', visible: true },
    'calculated.twice': { logic: { '*': [{ var: '_attribute:price' }, 2] }, type: 'number' },
    'calculated.kind': {
      derive: { source: 'title', rules: [{ match: 'contains', values: ['1'], output: 'One' }] },
    },
  },
  'sort-orders': { dear: { nickname: 'Dear', keys: [{ attribute: 'calculated.twice', direction: 'desc' }] } },
  synonyms: { cups: { root: 'cup', terms: ['mug'] } },
  rules: {
    first: {
      collection: 'shelf',
      sortOrders: ['dear'],
      pins: [{ productId: 1, position: 2, endsAt: '2030-01-01' }],
    },
    found: { query: { match: 'exact', terms: ['cup'] }, groups: ['price < 5'], redirect: '/cups' },
  },
  blocks: {
    left: { title: 'A', anchor: 'none', strategy: { type: 'manual', productIds: [1] } },
    right: {
      title: 'B',
      anchor: 'product',
      strategy: { type: 'similar_products' },
      safeguards: { minProducts: 2 },
      rules: [{ when: 'anchor.price > 1', actions: [{ type: 'filter', condition: 'available' }] }],
      fallbacks: [{ blockId: 'left', mode: 'fill' }],
    },
  },
};

describe('odd input is answered or refused, and never fails the server', () => {
  const shop = useShop();
  const expectHandled = ({ status, body }: Reply) =>
    void expect([200, 422], JSON.stringify(body)).toContain(status);
  const upload = (kind: string, file: string) =>
    shop.tryAdmin(
      'POST',
      kind === 'prices' ? '/catalogs/trade/prices' : `/imports/${kind}`,
      Buffer.from(file),
    );

  beforeAll(async () => {
    await shop.shelve('shelf', [product(1, { vendor: 'Elm', variants: [['Red', 'S', 5]] })]);
    await shop.put('/catalogs/trade', { title: 'Trade' });
  });

  it('as a filter, a group and a formula', () =>
    fc.assert(
      fc.asyncProperty(anyCondition, async (written) => {
        expectHandled(await shop.tryBrowse('shelf', { filter_group: written }));
        expectHandled(
          await shop.tryAdmin('POST', '/explain', { browse: 'shelf', draft: { groups: [written] } }),
        );
        expectHandled(await shop.tryAdmin('POST', '/vocabulary/spell', { condition: written }));
        expectHandled(await shop.tryAdmin('POST', '/logic/explain', { logic: written }));
        expectHandled(await shop.tryAdmin('POST', '/logic/evaluate', { logic: written, productId: 1 }));
      }),
      runs(0.1),
    ));

  it('as a damaged file', () =>
    fc.assert(
      fc.asyncProperty(
        fc
          .constantFrom(...FORMATS)
          .chain(({ kind, write }) => fc.tuple(fc.constant(kind), damaged(entries.map(write)))),
        async ([kind, file]) => expectHandled(await upload(kind, file)),
      ),
      runs(0.1),
    ));

  it('as a file with values of the wrong type', () => {
    const file = (kind: string, records: (entry: any) => unknown) =>
      withOddValues(entries.map((all) => all.slice(0, 2).flatMap(records))).map((values) => [
        kind,
        values.map((value: unknown) => JSON.stringify(value)).join('\n'),
      ]);
    return fc.assert(
      fc.asyncProperty(
        fc.oneof(file('products', productOf), file('products', bulkLinesOf), file('orders', orderOf)),
        async ([kind, text]) => expectHandled(await upload(kind, text)),
      ),
      runs(0.1),
    );
  });

  it('as a configuration file, whose export then changes nothing', async () => {
    const apply = (file: unknown) =>
      shop.server.store.writer.rehearse('test', async (write) => {
        const faults = new Faults();
        const changes = await applyConfig(write, readSections(file, faults), faults).catch((error) => {
          if (!(error instanceof Problem)) throw error;
        });
        if (!changes) return undefined;
        const exported = readSections(JSON.parse(exportConfig(write.configuration)), faults);
        expect(await applyConfig(write, exported, faults)).toEqual([]);
        return changes;
      });
    expect(await apply(CONFIG)).toHaveLength(9);
    const sections = withOddValues(fc.constant(CONFIG)).filter(
      ({ format, ...all }) =>
        format === 1 && Object.values(all).every((section) => section?.constructor === Object),
    );
    await fc.assert(
      fc.asyncProperty(sections, async (file) => void (await apply(file))),
      runs(0.1),
    );
  });
});
