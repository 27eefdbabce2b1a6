import { beforeAll, expect, it } from 'vitest';
import { inChromium, soon, useConsole } from '../support/console.js';
import { product } from '../support/products.js';
import { useShop } from '../support/shop.js';

inChromium('conditions and schedules in the console', () => {
  const shop = useShop();
  const tab = useConsole(shop);
  const stored = (id: string) => shop.admin('GET', `/rules/${id}`);
  const refusal = async () => {
    await tab.button('Save').click();
    return tab.page.getByRole('alert').filter({ hasText: 'Not saved' }).innerText();
  };

  async function openRule(id: string, rule: object = {}) {
    await shop.put(`/collections/${id}`, { title: id, productIds: [1, 2, 3] });
    await shop.put(`/rules/${id}`, { collection: id, pins: [{ productId: 3 }], ...rule });
    await shop.flush();
    await tab.open(`arrange?collection=${id}`);
  }

  beforeAll(async () => {
    await shop.put('/settings', { timeZone: 'America/New_York' });
    await shop.save([100, 900, 1500].map((price, index) => product(index + 1, { price })));
    await shop.flush();
  });

  it('a campaign whose condition has no value is not saved, and takes a country by name', async () => {
    await openRule('campaign');
    const when = tab.section('When it applies');
    await tab.button('Add condition', when).click();
    expect(await refusal()).toContain('needs an attribute');
    await tab.choose('Attribute', 'Country', when);
    await tab.button('Save').click();
    await soon(tab.text).toMatch(/Not saved\s+This condition needs a value/);
    expect(await tab.titles()).toHaveLength(3);
    await tab.field('Value', when).fill('Germ');
    await tab.page.getByRole('option', { name: 'Germany' }).click();
    await tab.save();
    expect((await stored('campaign')).when.expressions[0].values).toEqual(['DE']);
    expect(await shop.ids('campaign')).toEqual([1, 2, 3]);
    expect(await shop.ids('campaign', { context: { geo: { country: 'DE' } } })).toEqual([3, 1, 2]);
  });

  it('a nest without rows is not saved as a condition', async () => {
    await openRule('nest');
    const when = tab.section('When it applies');
    await tab.button('Add condition', when).click();
    await tab.button('Nest', when).click();
    for (let row = 0; row < 3; row++) await tab.button('Remove condition 1', when).first().click();
    const size = tab.page.viewportSize()!;
    await tab.page.setViewportSize({ ...size, height: 300 });
    expect(await refusal()).toContain('This nest needs a condition');
    // The page stays at the fault, and does not jump to the refusal at its top.
    await tab.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn))));
    expect(await tab.page.evaluate(() => scrollY)).toBeGreaterThan(0);
    await tab.page.setViewportSize(size);
  });

  it.each([
    ['geo.country = "Germany"', "“Germany” is no country's code"],
    ['custom.visits between 300 and 100', 'Nothing lies between 300 and 100'],
  ])('as text, %s is refused', async (text, reason) => {
    await openRule('typed');
    const when = tab.section('When it applies');
    await tab.button('Edit as text', when).click();
    await tab.field('Shoppers as text').fill(text);
    await soon(() => when.innerText()).toContain(reason);
    expect(await refusal()).toContain(reason);
  });

  it('a stored condition is previewed as it is served, in whichever form it was written', async () => {
    const expressions = [
      { filter_group: { property: 'price', operator: 'gt', value: 500 } },
      { property: 'compare_at_price', operator: 'not_exists' },
    ];
    const never = { conditional: 'AND', expressions: [{ property: 'device', operator: 'in', values: [] }] };
    await openRule('written', {
      pins: [{ productId: 3, when: never }],
      groups: [{ conditional: 'AND', expressions }],
    });
    expect(await shop.ids('written')).toEqual([2, 3, 1]);
    await soon(tab.titles).toEqual(['Item 2', 'Item 3', 'Item 1']);
  });

  it('a group without a condition is not saved', async () => {
    await openRule('grouped');
    await tab.button('Add group').click();
    expect(await refusal()).toContain('This needs a condition');
  });

  it("a pin's unfinished condition cannot be folded out of sight", async () => {
    await openRule('folded');
    const pins = tab.section('Pins');
    await tab.button('Place, condition and schedule').click();
    await tab.button('Add condition', pins).click();
    await tab.button('Place, condition and schedule').click();
    expect(await refusal()).toContain('needs an attribute');
  });

  it("a collection's editor counts its products, and reads numbers as they are meant", async () => {
    await shop.put('/collections/cheap', { title: 'Cheap', condition: 'price < 500' });
    await shop.flush();
    await tab.open('collections/edit?id=cheap');
    await soon(tab.titles).toEqual(['Item 1']);
    await tab.field('Value').clear();
    await tab.field('Value').pressSequentially('1,200');
    await soon(tab.titles).toEqual(['Item 1', 'Item 2']);
    expect(await tab.text()).toContain('2 products');
    await tab.field('Value').fill('1,2,3');
    expect(await refusal()).toContain('cannot be read as a number');
    await tab.field('Value').fill('1,200');
    await tab.choose('Operator', 'is between');
    await tab.field('To').fill('899,50');
    await tab.button('Save').click();
    await soon(tab.text).toMatch(/Not saved\s+Nothing lies between 1200 and 899.5/);
    expect(await shop.ids('cheap')).toEqual([1]);
    await tab.field('From').fill('899,50');
    await tab.field('To').fill('1 500');
    await tab.save();
    await shop.flush();
    expect(await shop.ids('cheap')).toEqual([2, 3]);
  });

  it("a one-day campaign runs for the whole of that day in the store's time zone", async () => {
    await openRule('sunday');
    const when = tab.section('When it applies');
    await tab.field('Starts').fill('2090-03-05');
    await tab.field('Ends').fill('2090-03-04');
    expect(await refusal()).toContain('It has to end after it starts');
    await tab.field('Ends').fill('2090-03-05');
    await tab.save();
    await tab.page.reload();
    expect(await tab.field('Ends').inputValue()).toBe('2090-03-05');
    await soon(() => when.innerText()).toContain('To the end of that day in America/New_York');
    const verdictAt = async (at: string) =>
      (await shop.admin('POST', '/explain', { browse: 'sunday', at })).explain.rules[0].verdict;
    const instants = ['05T04:59', '05T05:00', '06T04:59', '06T05:00'].map((time) => `2090-03-${time}:00Z`);
    expect(await Promise.all(instants.map(verdictAt))).toEqual([
      'not_started',
      'applied',
      'applied',
      'ended',
    ]);
  });

  it('typing a date keeps its time, and half a date is not taken for none', async () => {
    await openRule('timed', { startsAt: '2090-01-10T14:30:00Z' });
    expect(await tab.field('Starts: time').inputValue()).toBe('09:30');
    await tab.field('Starts').press('Backspace');
    expect(await refusal()).toMatch(/incomplete|invalid/);
    await tab.field('Starts').pressSequentially('02032091');
    await tab.save();
    expect((await stored('timed')).startsAt).toBe('2091-02-03T09:30');
  });

  it("a market's countries are chosen by name, and a wrong code is pointed out", async () => {
    await shop.put('/markets/isles', { countries: ['UK'], currency: 'GBP', exchangeRate: 0.8 });
    await tab.open('markets/edit?id=isles');
    expect(await tab.text()).toContain("“UK” is no country's code");
    await tab.field('Countries').press('Backspace');
    await tab.field('Countries').fill('UK');
    await tab.page.getByRole('option', { name: 'United Kingdom' }).click();
    await tab.save();
    expect((await shop.admin('GET', '/markets/isles')).countries).toEqual(['GB']);
  });
});
