import { Faults } from '@planogram/problems';
import { beforeAll, describe, expect, it } from 'vitest';
import { applyConfig } from '../../apps/server/src/admin/config/apply-config.js';
import { exportConfig, readSections } from '../../apps/server/src/admin/config/config-file.js';
import { askBlock, manual } from '../blocks/history.js';
import { eventually } from '../support/eventually.js';
import { metafield, product, sorted } from '../support/products.js';
import { useShop, type Shop } from '../support/shop.js';

describe('a configuration file', () => {
  const [source, target] = [useShop(), useShop()];
  const exported = async (shop: Shop) => exportConfig((await shop.server.store.feed.refresh()).configuration);
  const apply = async (file: object, shop = target) => {
    const faults = new Faults();
    const sections = readSections({ format: 1, ...file }, faults);
    const changes = await shop.server.store.writer.write('test', (write) =>
      applyConfig(write, sections, faults),
    );
    return changes.map(({ kind, id, before, after }) => `${!before ? '+' : after ? '~' : '-'} ${kind}/${id}`);
  };
  const fallingTo = (blockId: string, id: number) =>
    manual([id], { safeguards: { minProducts: 2 }, fallbacks: [{ blockId, mode: 'fill' }] });

  beforeAll(async () => {
    for (const shop of [source, target])
      await shop.shelve(
        'shelf',
        [1, 2, 3].map((id) =>
          product(id, { price: id, metafields: [metafield('grams', 'number_integer', id)] }),
        ),
      );
    // Each names one whose id sorts later.
    for (const [path, body] of [
      ['attributes/metafields.custom.grams', { visible: true }],
      ['attributes/vendor', { nickname: 'Brand' }],
      ['attributes/calculated.z', { logic: 'price * 2' }],
      ['attributes/calculated.a', { logic: 'calculated.z + 1' }],
      [
        'attributes/calculated.kind',
        { derive: { source: 'title', rules: [{ match: 'contains', values: ['1'], output: 'One' }] } },
      ],
      ['sort-orders/dear', { nickname: 'Dear', keys: [{ attribute: 'calculated.a', direction: 'desc' }] }],
      ['synonyms/cups', { terms: ['cup', 'mug'] }],
      [
        'rules/first',
        { collection: 'shelf', sortOrders: ['dear'], pins: [{ productId: 2 }], bury: 'calculated.a > 100' },
      ],
      ['blocks/right', manual([2])],
      ['blocks/left', fallingTo('right', 1)],
      ['blocks/right', fallingTo('left', 2)],
    ] as const)
      await source.put(`/${path}`, body);
  });

  it('moves to another store, which then exports and serves the same', async () => {
    const text = await exported(source);
    expect(await apply(JSON.parse(text))).toHaveLength(10);
    expect(await exported(target)).toBe(text);
    await target.flush();
    await eventually(async () => expect(await target.ids('shelf', sorted('dear'))).toEqual([2, 3, 1]));
    expect((await askBlock(target, 'left')).ids).toEqual([1, 2]);
    for (const shop of [source, target]) expect(await apply(JSON.parse(text), shop)).toEqual([]);
  });

  it.each([
    [{ rules: { bad: { collection: 'shelf', bury: 'prize > 1' } } }, 'rules.bad.bury'],
    [{ rules: { bad: { collection: 'shelf', pin: [] } } }, 'rules.bad.pin'],
    [{ rules: { bad: null } }, 'must be an object'],
    [{ blocks: { left: fallingTo('right', 1) } }, 'blocks.left.fallbacks'],
    [{ blocks: { left: {} } }, 'blocks.left.'],
    [{ 'sort-orders': {} }, 'would break rules/first'],
    [{ attributes: {} }, 'would break sort-orders/dear'],
    [
      {
        attributes: { 'calculated.a': { logic: 'calculated.z' }, 'calculated.z': { logic: 'calculated.a' } },
      },
      'attributes.calculated.a',
    ],
    [{ attributes: { 'metafield.custom.grams': {}, 'metafields.custom.grams': {} } }, 'is another name for'],
    [{ rule: {} }, 'unknown section'],
    [{ format: 2 }, 'must be 1'],
  ])('changes nothing for %j', async (sections, words) => {
    const before = await exported(target);
    const { faults } = await apply({ synonyms: {}, ...sections }).catch((error) => error);
    expect(faults.map(({ path, message }) => `${path}: ${message}`).join('\n')).toContain(words);
    expect(await exported(target)).toBe(before);
  });

  it('finds the types of formulas that read each other, however long the chain', async () => {
    const { attributes } = JSON.parse(await exported(target));
    for (const step of [1, 2, 3, 4])
      attributes[`calculated.s${step}`] = { logic: step < 4 ? `calculated.s${step + 1}` : 'price' };
    await apply({ attributes });
    expect((await target.admin('GET', '/attributes/calculated.s1')).type).toBe('number');
    expect(await apply({ attributes })).toEqual([]);
  });

  it('deletes what its sections lack, users and used at once, and leaves the other sections alone', async () => {
    const changes = await apply({ attributes: {}, 'sort-orders': {}, rules: {}, blocks: {} });
    expect(changes).toEqual(
      expect.arrayContaining(['- attributes/calculated.z', '- rules/first', '- blocks/left']),
    );
    expect(JSON.parse(await exported(target))).toEqual({
      format: 1,
      attributes: {},
      breakouts: {},
      'filter-sets': {},
      'blocked-suggestions': {},
      'sort-orders': {},
      synonyms: { cups: expect.anything() },
      rules: {},
      blocks: {},
    });
    expect(await target.admin('GET', '/attributes/metafields.custom.grams')).toMatchObject({
      type: 'number',
      visible: false,
    });
  });

  it("leaves a running experiment's draft as it is", async () => {
    const draft = { collection: 'shelf', status: 'draft' };
    await source.put('/rules/tried', draft);
    const changes = [{ kind: 'rules', id: 'first', draft: 'tried' }];
    await source.put('/experiments/trial', {
      status: 'running',
      arms: [
        { id: 'a', share: 50 },
        { id: 'b', share: 50, changes },
      ],
    });
    const { rules } = JSON.parse(await exported(source));
    await expect(apply({ rules: { ...rules, tried: { ...draft, priority: 3 } } }, source)).rejects.toThrow(
      'cannot change while that runs',
    );
  });
});
