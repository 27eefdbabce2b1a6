import { beforeAll, expect, it } from 'vitest';
import { csv, inChromium, soon, useConsole } from '../support/console.js';
import { product, where } from '../support/products.js';
import { useShop } from '../support/shop.js';

inChromium("the console's editors", () => {
  const shop = useShop();
  const tab = useConsole(shop);

  beforeAll(async () => {
    await shop.save(
      ['Tent', 'Tarp', 'Sock', 'Hat'].map((type, index) =>
        product(index + 1, { product_type: type, price: 10 * (index + 1) }),
      ),
    );
    await shop.put('/blocks/staff', {
      title: 'Staff picks',
      anchor: 'none',
      strategy: { type: 'manual', productIds: [3, 4] },
    });
    await shop.flush();
  });

  it("sets the store's language, and says why it refuses one", async () => {
    await tab.open('settings');
    await tab.field('Language').fill('swedish');
    await tab.button('Save').click();
    await soon(tab.text).toContain('Language: Must be a language tag');
    await tab.field('Language').fill('sv-SE');
    await tab.save();
    expect(await tab.text()).toContain('Swedish (Sweden)');
    expect(await shop.admin('GET', '/settings')).toMatchObject({ locale: 'sv-SE', currency: 'USD' });
  });

  it('builds a block with a fill fallback', async () => {
    await tab.open('blocks/edit');
    await tab.field('Title').fill('Front page');
    await tab.choose('Anchor', 'Nothing');
    await tab.field('Strategy').click();
    expect(await tab.page.getByRole('option').allTextContents()).toEqual([
      'Recently viewed',
      'For you',
      'Buy again',
      'Manual',
    ]);
    await tab.page.keyboard.press('Escape');
    await tab.choose('Or find products to list', 'Item 2');
    await tab.field('Minimum').fill('3');
    await tab.button('Add fallback').click();
    await tab.choose('Mode', 'Fills up the list');
    await soon(tab.titles).toEqual(['Item 2', 'Item 3', 'Item 4']);
    expect(await tab.tiles.nth(1).innerText()).toContain('Staff picks');
    expect(await tab.section('The chain').innerText()).toContain(
      'gives 1 product, short of its minimum of 3',
    );
    await tab.save();
    const { body } = await shop.tryStorefront('/blocks/front-page/products');
    expect(body.results.map(({ id }: any) => id)).toEqual([2, 3, 4]);
  });

  it('previews what a shopper viewed, and what a buyer ordered', async () => {
    await shop.put('/catalogs/trade', { title: 'Trade', includeRetail: true });
    await shop.put('/company-locations/7', { name: 'Depot', catalogs: ['trade'] });
    const line_items = [{ product_id: 3, quantity: 1, price: '10' }];
    await shop.admin('POST', '/orders', {
      orders: [{ id: 1, created_at: new Date().toISOString(), company_location_id: 7, line_items }],
    });
    await shop.flush();
    await tab.open('blocks/edit');
    await tab.choose('Anchor', 'Nothing');
    await tab.choose('Strategy', 'Recently viewed');
    await tab.choose('Find a product that was viewed', 'Item 2');
    await soon(tab.titles).toEqual(['Item 2']);
    await tab.choose('Find a product that was viewed', 'Item 4');
    await soon(tab.titles).toEqual(['Item 4', 'Item 2']);
    await tab.choose('Strategy', 'Buy again');
    await soon(tab.text).toContain('Choose a buyer under View as');
    await tab.choose('View as', 'Depot');
    await soon(tab.titles).toEqual(['Item 3']);
  });

  it('derives an attribute, with its values on real products before it is saved', async () => {
    await tab.open('attributes/edit');
    await tab.field('Name').fill('Department');
    for (const type of ['Tent', 'Tarp']) {
      await tab.field('Any of').fill(type);
      await tab.page.keyboard.press('Enter');
    }
    await tab.field('Then').fill('Shelter');
    await tab.field('Visible').check();
    await soon(() => tab.section('On real products').innerText()).toMatch(/Item 2\s+"Shelter"/);
    await tab.save();
    await shop.flush();
    await soon(tab.text).toContain('Calculated for');
    expect((await shop.ids('all', where('calculated.department = "Shelter"'))).toSorted()).toEqual([1, 2]);
    await tab.field('Then').fill('Roof');
    await tab.page.getByText('Formula', { exact: true }).click();
    await soon(() => tab.page.getByRole('textbox', { name: 'Formula' }).innerText()).toContain('"Roof"');
  });

  it('keeps a derived number a number when it is typed anew', async () => {
    const path = '/attributes/calculated.poles';
    const rules = [{ match: 'equals', values: ['Tent'], output: 2 }];
    await shop.put(path, { derive: { source: 'product_type', rules } });
    await tab.open('attributes/edit?id=calculated.poles');
    await tab.field('Then').clear();
    await tab.field('Then').pressSequentially('3.5');
    await tab.save();
    expect((await shop.admin('GET', path)).derive.rules[0].output).toBe(3.5);
  });

  it('refuses a case that gives nothing, and takes values typed with commas', async () => {
    await tab.open('attributes/edit');
    await tab.field('Name').fill('Shelter');
    await tab.field('Any of').pressSequentially('Tent, Tarp, Bivy');
    await tab.button('Save').click();
    await soon(tab.text).toMatch(/Not saved\s+This case needs a value to give/);
    await tab.field('Then').fill('Yes');
    await tab.save();
    const { derive } = await shop.admin('GET', '/attributes/calculated.shelter');
    expect(derive.rules[0].values).toEqual(['Tent', 'Tarp', 'Bivy']);
  });

  it("refuses a block's filter that has no condition", async () => {
    await tab.open('blocks/edit');
    await tab.field('Title').fill('Unfiltered');
    await tab.button('Add rule').click();
    await tab.button('Save').click();
    await soon(tab.text).toMatch(/Not saved\s+This needs a condition/);
  });

  it("keeps a collection's products while its other source is looked at", async () => {
    await shop.put('/collections/pair', { title: 'Pair', productIds: [1, 2] });
    await tab.open('collections/edit?id=pair');
    for (const way of ['By a condition', 'Listed']) await tab.page.getByText(way, { exact: true }).click();
    await soon(() => tab.section('Products').innerText()).toMatch(/Item 1\s+Item 2/);
  });

  it('completes a formula, marks its fault in place, and edits it as a tree', async () => {
    await tab.open('attributes/edit');
    await tab.field('Name').fill('Double');
    await tab.page.getByText('Formula', { exact: true }).click();
    const editor = tab.page.getByRole('textbox', { name: 'Formula' });
    await editor.pressSequentially('2 * pric');
    await soon(() => tab.page.locator('.cm-lintRange-error').allTextContents()).toEqual(['pric']);
    await soon(tab.text).toContain('Formula: Unknown attribute');
    await tab.page.getByRole('option', { name: /^price\s*number/ }).click();
    await soon(() => tab.section('On real products').innerText()).toMatch(/Item 3\s+60/);
    await tab.page.getByText('Visual', { exact: true }).click();
    await tab.field('Number').selectText();
    await tab.page.keyboard.type('-3');
    await soon(() => tab.section('On real products').innerText()).toMatch(/Item 3\s+-90/);
    for (const way of ['Derive', 'Formula']) await tab.page.getByText(way, { exact: true }).click();
    await soon(() => editor.innerText()).toBe('-3 * price');
    await tab.save();
    expect((await shop.admin('GET', '/attributes/calculated.double')).text).toBe('-3 * price');
  });

  it('imports a CSV file, and shows its problems by line', async () => {
    await tab.open('import');
    await tab.page
      .locator('input[type=file]')
      .setInputFiles(csv('Handle,Title,Variant Price', 'mug,Mug,12', 'cup,Cup,cheap'));
    await soon(tab.text).toContain('1 product with 1 variant, 1 new or changed, 1 problem');
    expect(await tab.page.getByRole('row').nth(1).innerText()).toMatch(/^3\s.*cheap/);
    expect((await shop.admin('GET', '/products/mug')).title).toBe('Mug');
  });

  it('makes a key that signs in, and refuses a wrong one', async () => {
    await tab.open('api-keys/edit');
    await tab.field('Admin key name').fill('shelves');
    await tab.save();
    const key = await tab.field('Key').inputValue();
    await tab.link('Sign out').click();
    await tab.field('Admin key').fill('wrong');
    await tab.button('Sign in').click();
    await soon(tab.text).toContain('That is not an admin key of this store');
    await tab.field('Admin key').fill(key);
    await tab.button('Sign in').click();
    await soon(tab.text).toContain('Signed in as shelves');
  });

  it('says why something cannot be saved or loaded, and loses nothing', async () => {
    await tab.open('blocks/edit');
    await tab.field('Title').fill('Staff');
    await tab.button('Save').click();
    await soon(tab.text).toContain('Another block has the id “staff”');
    expect(await tab.field('Title').inputValue()).toBe('Staff');
    await tab.button('Discard').click();
    await tab.page.route('**/synonyms?*', (route) => route.abort(), { times: 1 });
    await tab.page.getByRole('link', { name: 'Synonyms' }).click();
    await soon(tab.text).toContain('The server cannot be reached');
    await tab.button('Try again').click();
    await soon(tab.text).toContain('No synonyms yet');
  });
});
