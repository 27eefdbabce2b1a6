import { expect, it } from 'vitest';
import { soon } from '../../support/console.js';
import { metafield, product } from '../../support/products.js';
import { PHONE, titlesOf, type Site } from './site.js';

const collection = (handle: string, more = '') =>
  `<planogram-collection handle="${handle}" ${more}></planogram-collection>`;

export function results(site: Site): void {
  const { shop, tab } = site;
  const served = async (handle: string, request = {}) => titlesOf(await shop.browse(handle, request));

  it('are filtered, sorted and paged by keyboard, and the back button undoes each step', async () => {
    await site.open(collection('clothing'), { search: '?utm=1' });
    await soon(site.titles).toEqual(await served('clothing'));
    expect(
      await site.page
        .locator('.pg-grid > li')
        .nth(6)
        .getByRole('link', { name: 'Sale', exact: true })
        .count(),
    ).toBe(1);

    const size = site.page.getByRole('checkbox', { name: /^XS / });
    const promised = await size.locator('..').locator('small').textContent();
    await size.press('Space');
    await soon(site.count).toBe(`${promised} products`);
    expect(await site.focused()).toBe('f.variants.size=XS');
    await site.page.getByLabel('Price: From').fill('90');
    await site.page.getByLabel('Price: To').fill('30');
    await site.page.keyboard.press('Enter');
    await tab.button('Remove Price: $30.00 – $90.00').waitFor();
    await site.page.getByLabel('Sort by').selectOption('price_desc');
    const request = {
      sort_order_code: 'price_desc',
      selections: { 'variants.size': ['XS'], 'variants.price': { min: 30, max: 90 } },
    };
    await soon(site.titles).toEqual(await served('clothing', request));
    await tab.link('Next').press('Enter');
    await soon(site.titles).toEqual(await served('clothing', { ...request, pagination: { page: 2 } }));
    expect(await site.focused()).toBe('pg-count');
    expect(await site.search()).toBe(
      '?utm=1&sort=price_desc&f.variants.size=XS&min.variants.price=30&max.variants.price=90&page=2',
    );
    expect(await tab.seriousViolations()).toEqual([]);

    await site.page.evaluate('history.go(-3)');
    await soon(site.count).toBe(`${promised} products`);
    await tab.button('Remove Size: XS').press('Enter');
    await soon(site.titles).toEqual(await served('clothing'));
    expect(await site.focused()).toBe('pg-main');
  });

  it('take and show the range of a date metafield as dates', async () => {
    const attribute = 'metafields.custom.launch';
    const launched = (id: number, day: string) =>
      product(id, { metafields: [metafield('launch', 'date', day)] });
    await shop.shelve('launches', [launched(9101, '2026-03-01'), launched(9102, '2026-05-01')]);
    await shop.put(`/attributes/${attribute}`, { visible: true });
    const filters = [{ attribute, label: 'Launch' }];
    await shop.put('/filter-sets/launches', { collections: ['launches'], search: false, filters });
    await shop.flush();

    await site.open(collection('launches'));
    await site.page.getByLabel('Launch: From').fill('2026-04-01');
    await site.page.keyboard.press('Enter');
    await tab.button('Remove Launch: ≥ 4/1/2026').waitFor();
    await soon(site.count).toBe('1 product');
  });

  it('come back from a product at the same place', async () => {
    await site.open(collection('jackets'), { settings: { productUrl: `${shop.url}/health/live?{handle}` } });
    const link = site.page.locator('.pg-tile-link').nth(20);
    await link.scrollIntoViewIfNeeded();
    const place = await site.page.evaluate<number>('scrollY');
    expect(place).toBeGreaterThan(500);
    await link.click();
    await site.page.waitForURL(/health/);
    await site.page.goBack();
    await soon(() => site.page.evaluate('scrollY')).toBe(place);
  });

  it('mend a link with a sort, a filter and a page that do not exist', async () => {
    await site.open(collection('footwear'), { search: '?sort=gone&f.nothing=1&f.available=true&page=99' });
    const { totalPages } = await shop.browse('footwear', { selections: { available: ['true'] } });
    await soon(site.search).toBe(`?f.available=true&page=${totalPages}`);
    await soon(site.titles).not.toEqual([]);
  });

  it("change a tile's picture and link with its swatch", async () => {
    await site.open(collection('jackets'));
    const tile = site.page.locator('.pg-tile:has([type=radio])').first();
    const shown = () =>
      Promise.all([tile.locator('a').getAttribute('href'), tile.locator('a img').getAttribute('src')]);
    const [href, src] = await shown();
    await tile.getByRole('radio', { checked: true }).press('ArrowRight');
    expect((await shown()).filter((each) => each === href || each === src)).toEqual([]);
  });

  it("fold their filters on a phone, in the page's font and colour, with the shopper's labels and currency", async () => {
    await site.page.setViewportSize(PHONE);
    const settings = {
      context: { market: 'europe', locale: 'de' },
      labels: { results: '{count} Artikel', filters: 'Auswahl' },
    };
    await site.open(
      `<div style="color: rgb(0, 0, 99); font-family: monospace">${collection('clothing')}</div>`,
      { settings },
    );
    await soon(site.count).toMatch(/^\d+ Artikel$/);
    expect(await site.page.locator('.pg-price').first().textContent()).toMatch(/\d,\d\d\s€/);
    const style =
      "(({ color, fontFamily }) => [color, fontFamily])(getComputedStyle(document.querySelector('.pg-opener')))";
    expect(await site.page.evaluate(style)).toEqual(['rgb(0, 0, 99)', 'monospace']);
    expect(await site.page.getByRole('checkbox').count()).toBe(0);
    await tab.button('Auswahl').click();
    await site.page.getByRole('checkbox', { name: /^Schwarz/ }).check();
    await site.settle();
    expect([await site.overflows(), await tab.seriousViolations()]).toEqual([false, []]);
    await site.page.getByRole('button', { name: /^Show results/ }).click();
    expect(await site.page.getByRole('checkbox').count()).toBe(0);
    expect(await site.search()).toBe('?f.variants.color_family=Black');
  });

  it("show a store's markup as text", async () => {
    const markup = '<img src=x onerror="throw 1"> & $& {count}';
    const body_html = '<p>Safe &amp; <b>sound</b></p><script>throw 1</script><p>1 < 2</p>';
    await shop.shelve('odd', [
      product(1, { title: markup, vendor: markup, handle: 'odd', body_html }),
      product(2, { vendor: 'Elm' }),
    ]);
    await site.open(collection('odd'));
    await site.page.getByRole('checkbox', { name: markup }).check();
    await soon(site.titles).toEqual([markup]);
    expect(await tab.button(`Remove Vendor: ${markup}`).count()).toBe(1);
    expect(await site.page.locator('img').count()).toBe(0);
    await site.page.goto(`${shop.url}/shop/products/odd`);
    expect(await site.page.locator('h1').textContent()).toBe(markup);
    expect(await site.page.locator('.buy ~ p').allTextContents()).toEqual(['Safe & sound', '1 < 2']);
  });

  it("strike out the cheapest variant's own former price", async () => {
    const variants = [
      { id: 31, option1: 'S', price: '10.00', compare_at_price: '12.00' },
      { id: 32, option1: 'L', price: '50.00', compare_at_price: '90.00' },
    ];
    await shop.shelve('reduced', [{ ...product(3), options: [{ name: 'Size' }], variants } as any]);
    await site.open(collection('reduced'));
    expect(await site.page.locator('.pg-price').textContent()).toBe('From $10.00 Regular price $12.00');
  });

  it('send nothing before consent, and then the view and the click with their token', async () => {
    const beacons: string[] = [];
    await site.page.route('**/beacon*', (route) => (beacons.push(route.request().url()), route.continue()));
    await site.open(collection('clothing'), { settings: { productUrl: '#{id}' } });
    await site.page.locator('.pg-tile-link').first().click();
    expect([beacons, await site.page.evaluate('localStorage.length')]).toEqual([[], 0]);
    await site.page.evaluate('Planogram.configure({ consent: true })');
    await soon(async () => (await site.events()).map(({ type }) => type)).toEqual([
      'collection_view',
      'product_click',
    ]);
    const [view, click] = await site.events();
    expect([view.token, click.token]).toEqual([expect.stringMatching(/^\w{26}$/), view.token]);
  });

  it('report each product once as it comes into view, a row at a time', async () => {
    const beacons: { product_id: number; attribution_token: string }[][] = [];
    await site.page.route('**/beacon*', (route) => {
      const { events } = route.request().postDataJSON();
      beacons.push(events.filter(({ event_type }) => event_type === 'product_impression'));
      return route.continue();
    });
    const seen = async () => beacons.flat().map(({ product_id }) => product_id);
    await site.open(collection('camping'), { settings: { consent: true } });
    const [ids, tiles] = [await shop.ids('camping'), site.page.locator('.pg-main .pg-tile')];
    await soon(seen).toContain(ids[0]);
    expect(beacons.find(({ length }) => length)!.length).toBeGreaterThan(1);
    const last = Number(await tiles.last().getAttribute('data-product-id'));
    expect(await seen()).not.toContain(last);
    await tiles.last().scrollIntoViewIfNeeded();
    await soon(seen).toContain(last);
    for (const tile of (await tiles.all()).toReversed()) {
      await tile.scrollIntoViewIfNeeded();
      await soon(seen).toContain(Number(await tile.getAttribute('data-product-id')));
    }
    expect(await seen()).toHaveLength(await tiles.count());
    expect([...new Set(beacons.flat().map((each) => each.attribution_token))]).toEqual([expect.any(String)]);
  });
}
