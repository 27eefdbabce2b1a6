import type { Route } from 'playwright-core';
import { beforeAll, expect, it } from 'vitest';
import { inChromium, soon, useConsole } from '../support/console.js';
import { product } from '../support/products.js';
import { useShop } from '../support/shop.js';

const items = (...ids: number[]) => ids.map((id) => `Item ${id}`);
const MARKUP = '<img src=x onerror="document.title=1">';

inChromium('arranging a collection in the console', () => {
  const shop = useShop();
  const tab = useConsole(shop);
  let count = 0;

  /** A collection of its own for each test. */
  async function arrange(rule?: object, key?: string) {
    const handle = `shelf-${++count}`;
    await shop.put(`/collections/${handle}`, { title: handle, productIds: [1, 2, 3, 4, 5, 6] });
    if (rule) await shop.put(`/rules/${handle}`, { collection: handle, ...rule });
    await shop.flush();
    await tab.open(`arrange?collection=${handle}`, key);
    await tab.tiles.first().waitFor();
    return handle;
  }

  beforeAll(async () => {
    const retail = [1, 2, 3, 4, 5].map((id) =>
      product(id, { vendor: id > 3 ? 'Oak' : 'Elm', price: id * 10 }),
    );
    await shop.save([...retail, product(6, { b2b_only: true, price: 60 }), product(7, { title: MARKUP })]);
    await shop.put('/catalogs/trade', {
      title: 'Trade',
      includeRetail: true,
      products: [{ productId: 6 }],
      priceList: { adjustmentPercent: -50 },
    });
    await shop.put('/company-locations/depot', { name: 'Depot', catalogs: ['trade'] });
  });

  it('a dragged product is pinned in the preview, and for shoppers once it is saved', async () => {
    const handle = await arrange();
    await tab.tiles.nth(4).dragTo(tab.tiles.nth(1));
    await soon(tab.titles).toEqual(items(1, 5, 2, 3, 4));
    expect(await tab.tiles.nth(1).innerText()).toContain('Pinned at 2');
    expect(await shop.ids(handle)).toEqual([1, 2, 3, 4, 5]);
    await tab.save();
    expect(await shop.ids(handle)).toEqual([1, 5, 2, 3, 4]);
  });

  it('the keyboard pins and moves, and other pins step aside', async () => {
    const handle = await arrange({ pins: [{ productId: 5, position: 2 }] });
    await tab.button('Pin Item 3').press('Enter');
    for (const order of [items(1, 5, 3, 2, 4), items(1, 3, 5, 2, 4)]) {
      await tab.page.keyboard.press('ArrowLeft');
      await soon(tab.titles).toEqual(order);
    }
    await tab.page.keyboard.press('ArrowRight');
    await soon(tab.titles).toEqual(items(1, 5, 3, 2, 4));
    await tab.button('Hide Item 1').click();
    await tab.save();
    expect(await shop.ids(handle)).toEqual([2, 5, 3, 4]);
  });

  it('a group is built from fitting operators and real values, and as text', async () => {
    const handle = await arrange();
    const groups = tab.section('Groups');
    await tab.button('Add group').click();
    await tab.button('Add condition', groups).click();
    await tab.choose('Attribute', 'Vendor', groups);
    await tab.field('Operator', groups).click();
    const operators = await tab.page.getByRole('option').allTextContents();
    expect(operators).toContain('begins with');
    expect(operators).not.toContain('is more than');
    await tab.page.getByRole('option', { name: 'is empty', exact: true }).click();
    expect(await tab.field('Value', groups).count()).toBe(0);
    await tab.choose('Operator', 'is', groups);
    await tab.choose('Value', 'Oak', groups);
    await tab.page.keyboard.press('Escape');
    await soon(tab.titles).toEqual(items(4, 5, 1, 2, 3));
    expect(await tab.tiles.first().innerText()).toContain('Group 1');

    await tab.button('Edit as text', groups).click();
    const text = tab.field("Group's condition as text");
    expect(await text.inputValue()).toBe('vendor = "Oak"');
    await text.fill('vendor = "Oak" and price >');
    await soon(() => groups.innerText()).toMatch(/position \d+/);
    await text.fill('vendor = "Oak" and price > 45');
    await tab.button('Edit as form', groups).click();
    await soon(() => tab.field('Operator', groups).last().inputValue()).toBe('is more than');
    await tab.save();
    expect(await shop.ids(handle)).toEqual([5, 1, 2, 3, 4]);
  });

  it('a group that is moved takes its condition along', async () => {
    const handle = await arrange({ groups: ['price = 30', 'price = 50'] });
    await tab.button('Move group 2 up').click();
    await soon(tab.titles).toEqual(items(5, 3, 1, 2, 4));
    expect(await tab.field('Value', tab.section('Groups')).first().inputValue()).toBe('50');
    await tab.save();
    expect((await shop.admin('GET', `/rules/${handle}`)).groups).toEqual(['price = 50', 'price = 30']);
  });

  it('viewing as a buyer shows their products and prices, and a dropped pin says why', async () => {
    await arrange({ pins: [{ productId: 6 }] });
    await soon(tab.text).toMatch(/Item 6\s+— this shopper cannot see it/);
    await tab.choose('View as', 'Depot');
    await soon(tab.titles).toEqual(items(6, 1, 2, 3, 4, 5));
    expect(await tab.tiles.first().innerText()).toContain('$30.00');
    expect(await tab.text()).not.toContain('dropped');
  });

  it('viewing on another date shows a scheduled rule', async () => {
    await arrange({ pins: [{ productId: 3 }], startsAt: '2090-01-01' });
    expect(await tab.text()).toContain('its schedule has not started');
    await tab.field('Date').fill('2090-06-01');
    await soon(tab.titles).toEqual(items(3, 1, 2, 4, 5));
  });

  it('a campaign beside the usual rule goes on top of it, keeps a date without a time, and reopens as last saved', async () => {
    const handle = await arrange({ pins: [{ productId: 2 }] });
    const switchRule = async (name: RegExp) => {
      await tab.page.getByRole('button', { name: /^Rule: / }).click();
      await tab.page.getByRole('menuitem', { name }).first().click();
    };
    await switchRule(/^Add another/);
    await tab.button('New rule').waitFor();
    await soon(tab.titles).toEqual(items(2, 1, 3, 4, 5));
    await tab.field('Starts').fill('2020-03-01');
    await tab.save();
    await tab.button('Hide Item 1').click();
    await tab.save();
    expect((await shop.admin('GET', `/rules/${handle}-2`)).startsAt).toBe('2020-03-01');
    expect(await shop.ids(handle)).toEqual([2, 3, 4, 5]);
    await switchRule(new RegExp(`^${handle} `));
    await soon(() => tab.section('Pins').innerText()).toContain('Item 2');
    await switchRule(new RegExp(`^${handle}-2`));
    await soon(() => tab.section('Hidden products').innerText()).toContain('Item 1');
  });

  it("a change made during a new rule's first save stays", async () => {
    const handle = await arrange();
    await tab.button('Hide Item 1').click();
    const saving = new Promise<Route>(
      (hold) => void tab.page.route(`**/rules/${handle}`, hold, { times: 1 }),
    );
    await tab.button('Save').click();
    const held = await saving;
    await tab.button('Hide Item 2').click();
    await held.continue();
    await tab.button(`Rule: ${handle}`).waitFor();
    await tab.save();
    expect(await shop.ids(handle)).toEqual([3, 4, 5]);
  });

  it('a product whose pin has ended is dragged like any other', async () => {
    await arrange({ pins: [{ productId: 5, endsAt: '2020-01-01' }] });
    await tab.tiles.nth(4).dragTo(tab.tiles.nth(1));
    await soon(tab.titles).toEqual(items(1, 5, 2, 3, 4));
  });

  it('leaving with unsaved changes asks first', async () => {
    await arrange();
    await tab.button('Pin Item 2').click();
    await tab.page.getByRole('link', { name: 'Blocks' }).click();
    await tab.button('Cancel').click();
    expect(await tab.button('Pin Item 2').getAttribute('aria-pressed')).toBe('true');
    await tab.page.getByRole('link', { name: 'Blocks' }).click();
    await tab.button('Leave').click();
    await soon(tab.text).toContain('No blocks yet');
  });

  it('unsaved pins outlast a failure to load the rules again', async () => {
    await arrange();
    await tab.button('Pin Item 2').click();
    await tab.page.route('**/api/admin/v1/rules?*', (route) => route.fulfill({ status: 500, json: {} }));
    await tab.page.evaluate(() => {
      const { now } = Date;
      Date.now = () => now() + 60_000;
      window.dispatchEvent(new Event('visibilitychange'));
    });
    await soon(tab.text).toContain('This could not be loaded');
    expect(await tab.button('Pin Item 2').getAttribute('aria-pressed')).toBe('true');
    await tab.page.unrouteAll();
  });

  it('a key sees only what it allows', async () => {
    const action = ['rules:read', 'collections:read', 'explain:run'];
    const { key } = await shop.put('/api-keys/viewer', { statements: [{ effect: 'allow', action }] });
    await arrange({}, key);
    expect(await tab.page.getByRole('navigation').getByRole('link').allTextContents()).toEqual([
      'Collections',
      'Searches',
      'Recently deleted',
    ]);
    expect(await tab.page.getByRole('button', { name: /^(Save|Pin )/ }).count()).toBe(0);
    await tab.open('audit-log', key);
    expect(await tab.text()).toContain('Your key does not allow this');
  });

  it("a product's text is shown as text", async () => {
    await shop.flush();
    await tab.open('arrange?collection=all');
    await soon(tab.titles).toContain(MARKUP);
    expect((await shop.send('GET', '/console/anything')).headers.get('content-security-policy')).toContain(
      "default-src 'self'",
    );
  });

  it('of a long collection, only what is in sight is drawn', async () => {
    await shop.shelve(
      'long',
      Array.from({ length: 1500 }, (_, index) => product(1000 + index)),
    );
    await tab.open('arrange?collection=long');
    await tab.tiles.first().waitFor();
    await tab.page.evaluate('scrollTo(0, document.body.scrollHeight)');
    await soon(async () => (await tab.titles()).at(-1)).toBe('Item 2499');
    expect(await tab.tiles.count()).toBeLessThan(60);
  });
});
