import { beforeAll, expect, it } from 'vitest';
import { product, ranged, sorted, where } from '../support/products.js';
import { onEachEngine, useShop } from '../support/shop.js';
import { addBuyer, at, granting, inMarket, pricesFor, variantsFor } from './buyers.js';

const listing = (priceList: object) => ({ includeRetail: true, priceList });
const fixed = (variantId: number, price: string, extra: object = {}) => ({ variantId, price, ...extra });

onEachEngine('prices', (engine) => {
  const shop = useShop(engine);

  beforeAll(async () => {
    await shop.save([
      product(1, { price: '10.05' }),
      product(2, { variants: [['Red', 'S', 20, { compare_at_price: '30.00' }]] }),
      product(3, { price: 40 }),
    ]);
    await shop.put('/markets/europe', {
      countries: ['DE'],
      currency: 'EUR',
      exchangeRate: 0.9,
      prices: [fixed(200, '19.00')],
    });
    await shop.flush();
  });

  it("are the buyer's own in sorts, filters and ranges", async () => {
    await addBuyer(shop, 'own', listing({ prices: [fixed(300, '5.00'), fixed(100, '25.00')] }));
    expect(await shop.ids('all', { ...at('own'), ...sorted('price_asc') })).toEqual([3, 2, 1]);
    expect(await shop.ids('all', { ...at('own'), ...sorted('price_desc') })).toEqual([1, 2, 3]);
    expect(await shop.ids('all', { ...at('own'), ...where('price < 15') })).toEqual([3]);
    expect(await shop.ids('all', { ...at('own'), ...where('variants.price = 40') })).toEqual([]);
    const { facetRanges } = await shop.browse('all', { ...at('own'), ...ranged('price') });
    expect(facetRanges).toEqual({ price: { min: 5, max: 25 } });
    expect(await shop.ids('all', sorted('price_asc'))).toEqual([1, 2, 3]);
  });

  it('take a fixed price before the adjustment, which rounds half up and scales the compare-at price', async () => {
    await addBuyer(shop, 'half', listing({ adjustmentPercent: -50, prices: [fixed(300, '39.00')] }));
    expect(await pricesFor(shop, at('half'))).toEqual({ 100: '5.03', 200: '10.00 was 15.00', 300: '39.00' });
  });

  it('are the lowest offer of all lists, whichever catalog grants the variant', async () => {
    await addBuyer(
      shop,
      'several',
      { ...granting(1, 2, 3), priceList: { adjustmentPercent: 10 } },
      { priceList: { prices: [fixed(100, '9.00'), fixed(200, '22.00', { compareAtPrice: '99.00' })] } },
    );
    // The tie on 200 goes to the first catalog, and so does the compare-at price.
    expect(await pricesFor(shop, at('several'))).toEqual({
      100: '9.00',
      200: '22.00 was 33.00',
      300: '44.00',
    });
    const { explain } = await shop.admin('POST', '/explain', { browse: 'all', request: at('several') });
    expect(explain.scope).toMatchObject({ access: 'buyer', catalogs: ['several-0', 'several-1'] });
    expect(explain.prices).toContainEqual({ variantId: 100, from: 'fixed', catalog: 'several-1' });
  });

  it.each([
    ['beneath', { prices: [fixed(200, '18.00')] }, '18.00 was 30.00'],
    ['stated', { prices: [fixed(200, '18.00', { compareAtPrice: '21.00' })] }, '18.00 was 21.00'],
    ['none', { prices: [fixed(200, '18.00', { compareAtPrice: null })] }, '18.00'],
    ['nullified', { adjustmentPercent: -10, compareAtMode: 'nullify' }, '18.00'],
  ])('come with their compare-at price: %s', async (name, priceList, shown) => {
    await addBuyer(shop, name, { ...granting(2), priceList });
    expect(await pricesFor(shop, at(name))).toEqual({ 200: shown });
  });

  it("are the market's, found by handle or country, and else converted", async () => {
    const euros = { 100: '9.05', 200: '19.00 was 27.00', 300: '36.00' };
    expect(await pricesFor(shop, inMarket('europe'))).toEqual(euros);
    expect(await pricesFor(shop, { context: { market: 'moon', geo: { country: 'DE' } } })).toEqual(euros);
    expect(await pricesFor(shop, { context: { geo: { country: 'FR' } } })).toMatchObject({ 300: '40.00' });
  });

  it("adjust the market's price if the list is in its currency, and ignore it otherwise", async () => {
    await addBuyer(shop, 'euros', listing({ currency: 'EUR', exchangeRate: 2, adjustmentPercent: -10 }));
    await addBuyer(shop, 'dollars', listing({ adjustmentPercent: -10 }));
    const inEurope = (location: string) => pricesFor(shop, { ...at(location), ...inMarket('europe') });
    expect(await inEurope('euros')).toEqual({ 100: '8.15', 200: '17.10 was 24.30', 300: '32.40' });
    expect(await pricesFor(shop, at('euros'))).toMatchObject({ 300: '72.00' });
    expect(await inEurope('dollars')).toEqual({ 100: '9.05', 200: '18.00 was 27.00', 300: '36.00' });
  });

  it('are in the currency of the first list alone', async () => {
    await addBuyer(shop, 'mixed', listing({ currency: 'GBP', exchangeRate: 0.5 }), {
      priceList: { prices: [fixed(300, '1.00')] },
    });
    expect((await variantsFor(shop, at('mixed')))[2]).toMatchObject({ price: '20.00', currency: 'GBP' });
  });

  it.each([
    ['JPY', 150, '1508'],
    ['CHF', 0.7, '7.04'],
    ['KWD', 0.31, '3.116'],
  ])('have the decimals of %s', async (currency, exchangeRate, price) => {
    await shop.put(`/markets/${currency}`, { countries: [], currency, exchangeRate });
    await shop.flush();
    const { results } = await shop.browse('all', { ...inMarket(currency), ...where(`price = ${price}`) });
    expect(results).toMatchObject([
      { price_range: { from: Number(price), currency }, variants: [{ price }] },
    ]);
  });

  it('are only the fixed ones where a rate is missing, which is warned of', async () => {
    const terms = { currency: 'SEK', prices: [fixed(300, '399.00')] };
    const warnings = [expect.stringContaining('without a rate from USD to SEK')];
    expect(await shop.put('/markets/sweden', { countries: ['SE'], ...terms })).toMatchObject({ warnings });
    expect(await shop.put('/catalogs/spare', { title: 'Spare', priceList: terms })).toMatchObject({
      warnings,
    });
    await addBuyer(shop, 'crowns', listing(terms));
    for (const request of [inMarket('sweden'), at('crowns')]) {
      expect(await shop.browse('all', request)).toMatchObject({ totalResults: 1, results: [{ id: 3 }] });
    }
  });

  it('bring their quantity rule and price breaks, over REST and GraphQL', async () => {
    const priceBreaks = [
      { minimumQuantity: 60, price: 7 },
      { minimumQuantity: 24, price: '7.5' },
    ];
    const prices = [fixed(100, '8.00', { quantityRule: { minimum: 6, increment: 6 }, priceBreaks })];
    await addBuyer(shop, 'bulk', { ...granting(1), priceList: { prices } });
    const rule = { minimum: 6, maximum: null, increment: 6 };
    const breaks = [
      { minimum_quantity: 24, price: '7.50' },
      { minimum_quantity: 60, price: '7.00' },
    ];
    expect(await variantsFor(shop, at('bulk'))).toMatchObject([
      { quantity_rule: rule, price_breaks: breaks },
    ]);
    const { body } = await shop.graphql(`{
      browse(collection: "all", input: { identity: { companyLocationId: "bulk" } }) {
        results { variants {
          quantityRule { minimum maximum increment }
          priceBreaks { minimum_quantity: minimumQuantity price }
        } }
      }
    }`);
    expect(body.data.browse.results).toEqual([{ variants: [{ quantityRule: rule, priceBreaks: breaks }] }]);
    expect(JSON.stringify(await variantsFor(shop, {}))).not.toContain('minimum');

    await shop.put('/attributes/variants.price', { visible: false });
    const [unpriced] = await variantsFor(shop, at('bulk'));
    await shop.admin('DELETE', '/attributes/variants.price');
    expect([unpriced.price, unpriced.price_breaks, unpriced.quantity_rule]).toEqual([
      undefined,
      undefined,
      rule,
    ]);
  });

  const packs = (increment: number, ...breaks: string[]) => ({
    variantId: 300,
    quantityRule: { minimum: increment, increment },
    priceBreaks: breaks.map((price, index) => ({ minimumQuantity: 100 + index, price })),
  });

  it.each([
    ['no price', [{ prices: [packs(6, '39.00')] }], ['40.00', 6, ['39.00']]],
    [
      'a percentage',
      [{ adjustmentPercent: -50, prices: [packs(6, '21', '20', '19')] }],
      ['20.00', 6, ['19.00']],
    ],
    [
      'the winner',
      [{ prices: [packs(6)] }, { prices: [{ ...packs(4, '9'), price: '10' }] }],
      ['10.00', 4, ['9.00']],
    ],
    [
      'a winning percentage',
      [{ prices: [packs(6)] }, { adjustmentPercent: -5, prices: [packs(4)] }],
      ['38.00', 4, []],
    ],
    [
      'the first in the currency',
      [
        { prices: [fixed(300, '10')] },
        { currency: 'EUR', exchangeRate: 1, prices: [packs(2)] },
        { prices: [packs(6, '30', '8')] },
        { prices: [packs(4)] },
      ],
      ['10.00', 6, ['8.00']],
    ],
  ])(
    'have the terms for quantities of %s, without breaks that save nothing',
    async (name, lists, expected) => {
      const location = name.replaceAll(' ', '-');
      await addBuyer(shop, location, ...lists.map((priceList) => ({ ...granting(3), priceList })));
      const [{ price, quantity_rule, price_breaks }] = await variantsFor(shop, at(location));
      expect([price, quantity_rule.increment, price_breaks.map((step: any) => step.price)]).toEqual(expected);
    },
  );

  it.each([
    [{ variantId: 300 }, 'priceList.prices[0].price'],
    [{ variantId: 300, priceBreaks: [] }, 'priceList.prices[0].price'],
    [{ ...packs(6), compareAtPrice: '50' }, 'needs a price'],
  ])('are refused as %j', async (entry, cause) => {
    const { status, body } = await shop.tryAdmin('PUT', '/catalogs/spare', {
      title: 'Spare',
      priceList: { prices: [entry] },
    });
    expect([status, JSON.stringify(body)]).toEqual([422, expect.stringContaining(cause)]);
  });

  it.each([
    [{ prices: [{ ...packs(6, '12.00', '9.00'), price: '10.00' }] }, [/12.00 is not below 10.00/]],
    [{ exchangeRate: 1.3 }, [/USD is the store's own currency.* 1\.3/]],
    [{ exchangeRate: 1, prices: [packs(6, '12.00')] }, []],
  ])('are saved as %j with the warnings %s', async (priceList, patterns) => {
    const { warnings = [] } = await shop.put('/catalogs/spare', { title: 'Spare', priceList });
    expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  });
});
