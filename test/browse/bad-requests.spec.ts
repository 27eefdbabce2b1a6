import { beforeAll, describe, expect, it } from 'vitest';
import { page, product, where } from '../support/products.js';
import { useShop } from '../support/shop.js';

describe('bad storefront requests', () => {
  const shop = useShop();
  const raw = (text: string | Buffer) => shop.tryStorefront('/browse/all', Buffer.from(text));

  beforeAll(async () => {
    await shop.shelve('open', [product(1)]);
    await shop.put('/collections/trade', { title: 'Trade', productIds: [1], b2bOnly: true });
  });

  it('are problem documents that list every fault', async () => {
    const reply = await shop.tryBrowse('all', {
      pagination: { page: 0, limit: 251 },
      facets: ['vendor', 5],
      excludeProductIds: [1, 'x'],
    });
    expect(reply.headers.get('content-type')).toContain('application/problem+json');
    expect(reply.body).toMatchObject({ status: 422, code: 'invalid', title: 'Unprocessable Entity' });
    expect(reply.body.errors.map(({ path }: any) => path).sort()).toEqual([
      'excludeProductIds[1]',
      'facets[1]',
      'pagination.limit',
      'pagination.page',
    ]);
  });

  it.each([
    [where('vendr = "x"'), 'Did you mean "vendor"?'],
    [where('price < 5 and and'), 'position 15'],
    [where('vendor = "open'), 'position 10'],
    [where('price contains "1"'), '"contains" does not fit "price"'],
    [where('price < "cheap"'), 'must be a number'],
    [where('created_at after "2026-02-30"'), 'ISO 8601'],
    [where('vendor = Acme'), 'put text in quotes'],
    [where('inventory_quantity > 0'), 'unknown attribute'],
    [where('geo.country = "US"'), 'unknown attribute'],
    [where('description contains "x"'), 'not filterable'],
    [where({ property: 'price', operator: 'betwen', values: [1, 2] }), 'Did you mean "between"?'],
    [where({ property: 'price', operator: 'between', values: [1] }), 'takes 2 values'],
    [where({ '==': [1, 1] }), 'must compare an attribute'],
    [where(Array(33).fill('price > 1').join(' or ')), 'at most 32 expressions'],
    [where({ property: 'id', operator: 'in', values: Array(1001).fill(1) }), 'at most 1,000 values'],
    [where('(available and (available or '.repeat(4) + 'available' + '))'.repeat(4)), 'at most 6 levels'],
    [where('('.repeat(100_000)), 'nests'],
    [where('not('.repeat(60)), 'position 241'],
    [where(`price < ${'1 - '.repeat(5000)}1`), 'nests'],
    [{ sort_order_code: 'price_ascending' }, 'Did you mean "price_asc"?'],
    [{ facets: ['metrics.units_30d'] }, 'unknown attribute'],
    [{ dynamicLinking: { products: Array(51).fill(1) } }, 'at most 50'],
    [{ context: { productsInCart: [5] } }, 'must be an object'],
    [page(1.5, 10), 'whole number'],
    [[], 'must be a JSON object'],
  ])('names the cause of case %#', async (request, cause) => {
    expect((await shop.tryBrowse('all', request)).body).toMatchObject({
      status: 422,
      detail: expect.stringContaining(cause),
    });
  });

  it('refuses a body that is unreadable, too large or too deep', async () => {
    expect((await raw('{"a":')).body).toMatchObject({ status: 400, code: 'unreadable_body' });
    expect((await raw(Buffer.from([0x22, 0xff, 0x22]))).status).toBe(400);
    expect((await raw(`"${'x'.repeat(256 * 1024)}"`)).body).toMatchObject({
      status: 413,
      detail: expect.stringContaining('256 KiB'),
    });
    expect((await raw('['.repeat(50_000) + ']'.repeat(50_000))).status).toBe(422);
  });

  it('takes no body, and odd keys and characters, as plain input', async () => {
    const headers = { 'x-storefront-access-token': shop.token };
    expect(
      (await shop.send('POST', '/api/storefront/v1/browse/all', undefined, headers)).body.totalResults,
    ).toBe(1);
    expect((await raw('')).body.totalResults).toBe(1);
    const odd =
      '{"__proto__":{"facets":5},"constructor":1,"context":{"custom":{"constructor":"x"}},"dynamicLinking":{"products":["\\u0000","\\ud800"]}}';
    expect((await raw(odd)).body.totalResults).toBe(1);
  });

  it('answers 404 alike for a missing and a B2B-only collection', async () => {
    const [missing, hidden] = [await shop.tryBrowse('nowhere'), await shop.tryBrowse('trade')];
    expect(missing.status).toBe(404);
    expect(hidden.body).toEqual(missing.body);
    expect((await shop.tryStorefront('/browse/%00')).status).toBe(404);
    expect((await shop.tryStorefront('/browse/%E0%A4%A')).body).toMatchObject({
      status: 400,
      code: 'unreadable_body',
    });
    expect((await shop.send('GET', '/nowhere')).body).toMatchObject({ status: 404, code: 'not_found' });
  });

  it('needs a storefront token, which is no admin key', async () => {
    for (const token of ['', 'wrong', shop.adminKey]) {
      expect(
        (await shop.tryStorefront('/browse/all', {}, { 'x-storefront-access-token': token })).status,
      ).toBe(401);
    }
    expect(
      (await shop.tryAdmin('GET', '/rules', undefined, { authorization: `Bearer ${shop.token}` })).status,
    ).toBe(401);
  });

  it('opens only the storefront to other origins', async () => {
    const preflight = await shop.send('OPTIONS', '/api/storefront/v1/browse/all');
    expect(preflight.headers.get('access-control-allow-headers')).toContain('X-SDK-Client');
    expect((await shop.tryBrowse('nowhere')).headers.get('access-control-allow-origin')).toBe('*');
    expect((await shop.tryAdmin('GET', '/rules')).headers.get('access-control-allow-origin')).toBeNull();
  });
});
