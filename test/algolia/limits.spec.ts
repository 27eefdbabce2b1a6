import { Faults } from '@planogram/problems';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseFilters } from '../../apps/server/src/storefront/algolia/parse-filters.js';
import { times } from '../blocks/history.js';
import { runs } from '../fuzz/runs.js';
import { useShop } from '../support/shop.js';

const shop = useShop();
const ask = (requests: unknown) =>
  shop.send('POST', '/api/algolia/1/indexes/*/queries', { requests }, { 'x-algolia-api-key': shop.token });
const PIECES =
  `( ) AND OR NOT TO : < <= != = " ' \\ - 1 2.5 1e999 price vendor tags collections __proto__ \0 é`.split(
    ' ',
  );
const soup = fc
  .array(fc.constantFrom(...PIECES, ' ', ' ', 'vendor:a', 'price<3'), { maxLength: 12 })
  .map((all) => all.join(''));

it('reads any quoted value back as it was written', () =>
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.constantFrom('"', "'"), (value, mark) => {
      const written = `NOT vendor:${mark}${value.replace(/["'\\]/g, '\\$&')}${mark}`;
      expect(parseFilters(written, new Faults())).toMatchObject({ values: [value], isNegated: true });
    }),
    runs(2),
  ));

it('answers or refuses any filter, and never fails', async () => {
  const statuses = new Set<number>();
  for (const filters of [
    ...fc.sample(soup, { seed: 1, numRuns: 200 }),
    '('.repeat(40_000),
    'a OR '.repeat(9000) + 'a',
  ]) {
    const { status, body } = await ask([
      { indexName: 'products', filters, numericFilters: filters.slice(0, 20) },
    ]);
    statuses.add(status);
    if (status !== 200) expect(body.message, filters).toMatch(/filters|Filters|collection/);
  }
  expect([...statuses].filter((status) => status !== 404).sort()).toEqual([200, 422]);
});

it('refuses events for too many products, and drops one whose product is no id', async () => {
  const click = (objectIDs: unknown[]) =>
    shop.send(
      'POST',
      '/api/algolia/1/events',
      { events: [{ eventType: 'click', userToken: 'visitor', timestamp: Date.now(), objectIDs }] },
      { 'x-algolia-api-key': shop.token },
    );
  expect(await click(times(5001, () => 1))).toMatchObject({
    status: 422,
    body: { message: expect.stringContaining('at most 5,000 objectIDs') },
  });
  expect((await click([{ toString: 1 }, '1'])).body.message).toBe('1 invalid events were dropped.');
});

it("counts each of a batch's requests against the rate limit", async () => {
  await shop.server.close();
  await shop.start({ ...shop.environment, rateLimits: { signed: 30, trusted: 30 } });
  const batch = times(20, () => ({ indexName: 'products' }));
  expect([(await ask(batch)).status, (await ask(batch)).status]).toEqual([200, 429]);
});
