import { beforeAll, expect, it } from 'vitest';
import { product } from '../support/products.js';
import { onEachEngine, useShop } from '../support/shop.js';

const COLORS = { Color: { name: 'Farbe', values: { Black: 'Schwarz', Zaffre: 'Kobaltglas' } } };

onEachEngine('searching in a language', (engine) => {
  const shop = useShop(engine);
  const found = async (query: string, locale?: string, more = {}) =>
    (await shop.search(query, { context: { locale }, ...more })).ids.toSorted();

  beforeAll(async () => {
    await shop.save([
      product(1, {
        title: 'Summer Gown',
        variants: [
          ['Black', 'M', 10],
          ['Zaffre', 'M', 10, { b2b_only: true }],
        ],
        translations: { de: { title: 'Sommerkleid', options: COLORS }, fr: { title: "Robe d'été" } },
      }),
      product(2, {
        title: 'Evening Gown',
        variants: [['Red', 'M', 120]],
        translations: { de: { title: 'Kleid für den Abend' }, 'de-CH': { body_html: '<p>Fürs Velo</p>' } },
      }),
      product(3, { title: 'Hemden Mäntel' }),
    ]);
    await shop.put('/catalogs/trade', { title: 'Trade', products: [{ productId: 1 }] });
    await shop.put('/company-locations/trade', { catalogs: ['trade'] });
    await shop.put('/synonyms/frock', { terms: ['kleid', 'gewand'], locales: ['de'] });
    await shop.flush();
  });

  it.each<[string, string | undefined, number[]]>([
    ['kleider', 'de-CH', [1, 2]],
    ['abendkleid', 'de', [2]],
    ['schwarzes kleid', 'de', [1]],
    ['kleid unter 50 €', 'de', [1]],
    ['klied zum abend', 'de', [2]],
    ['evening gowns', 'de', [2]],
    ['gewand', 'de-AT', [2]],
    ['velo', 'de-CH', [2]],
    ['velo', 'de', []],
    ['robes noires', 'fr', [1]],
    ['été', 'fr', [1]],
    ['kleid', 'fr', []],
    ['kleid', undefined, []],
    ['gowns', 'ja', [1, 2]],
  ])('finds for %s in %s', async (query, locale, expected) => {
    expect(await found(query, locale)).toEqual(expected);
  });

  it.each([
    ['röd', 'sv-SE', 'Red'],
    ['blå', 'sv', 'Blue'],
    ['grå', 'sv', 'Gray'],
    ['vita', 'sv', 'White'],
    ['rode', 'nl', 'Red'],
    ['wit', 'nl', 'White'],
    ['roses', 'fr', 'Pink'],
    ['viola', 'it', 'Purple'],
    ['bunt', 'de', 'Multicolor'],
  ])('takes %s for a colour only in %s', async (word, locale, family) => {
    await shop.save([product(4, { title: 'Cape', variants: [[family, 'M', 10]] })]);
    await shop.flush();
    const readIn = async (locale: string) =>
      (await shop.search(`${word} cape`, { context: { locale } }))._meta.search;
    expect(await readIn(locale)).toMatchObject({
      match: 'exact',
      understood: [{ condition: `variants.color_family = "${family}"` }],
    });
    expect((await readIn('en')).understood).toEqual([]);
  });

  it('neither finds, corrects nor suggests by the translation of a hidden value', async () => {
    const buyer = { identity: { companyLocationId: 'trade' } };
    for (const query of ['kobaltglas', 'kobaltglsa', 'kobaltgl']) {
      expect([await found(query, 'de'), await found(query, 'de', buyer)], query).toEqual([[], [1]]);
      expect(JSON.stringify((await shop.complete({ query, locale: 'de' })).body._meta)).not.toContain(
        'kobalt',
      );
    }
  });

  it("suggests the shopper's own language, through a typo", async () => {
    for (const query of ['somm', 'smomerkleid', 'sommrek'])
      expect((await shop.complete({ query, locale: 'de' })).body.matchedQueries, query).toEqual([
        { query_text: 'sommerkleid', num_searches: 0 },
      ]);
  });

  it("reads the store's own text anew when its language changes", async () => {
    expect((await shop.search('hemd'))._meta.search.match).toBe('corrected');
    await shop.put('/settings', { locale: 'de' });
    await shop.flush();
    const { ids, _meta } = await shop.search('hemd');
    expect([ids, _meta.search.match]).toEqual([[3], 'exact']);
  });
});
