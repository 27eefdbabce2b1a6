// MODEL_SEED picks the first store, MODEL_STORES how many follow, MODEL_RUNS the requests per property.
// To replay one store, pass the seed in its title with MODEL_STORES=1.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { onEachEngine, useShop } from '../support/shop.js';
import { checkFacets, checkOrder, checkResults } from './checks.js';
import type { Visit } from './contract/store.js';
import { Coverage } from './coverage.js';
import { edits, store } from './generators/stores.js';
import { facetRequest, pageSize, visit } from './generators/visits.js';
import { vocabulary } from './generators/vocabulary.js';
import { AllowedRefusal, MirroredShop } from './mirrored-shop.js';

const FIRST_SEED = Number(process.env.MODEL_SEED ?? 1);
const STORES = Number(process.env.MODEL_STORES ?? 3);
const RUNS = Number(process.env.MODEL_RUNS ?? 25);

const LEAST_SHARES = {
  results: 0.5,
  narrowingFilter: 0.25,
  variantFilter: 0.15,
  mixedFilter: 0.1,
  appliedRule: 0.25,
  links: 0.05,
  leadingPins: 0.05,
  slotPins: 0.05,
  groups: 0.1,
  buried: 0.03,
};

const draw = <Value>(arbitrary: fc.Arbitrary<Value>, seed: number) =>
  fc.sample(arbitrary, { seed, numRuns: 1, unbiased: true })[0];

onEachEngine('the server against a model of the contract', (engine) => {
  const coverage = new Coverage();

  describe.each(Array.from({ length: STORES }, (_, index) => FIRST_SEED + index))('store %i', (seed) => {
    // Each draw has a seed of its own, so that no two repeat the same choices.
    const seedFor = (step: number) => seed * 100 + step;
    const words = draw(vocabulary, seedFor(0));
    const shop = new MirroredShop(useShop(engine), draw(store(words), seedFor(1)));
    beforeAll(() => shop.publish());

    function forAll<Case extends { visit: Visit }>(
      step: number,
      cases: fc.Arbitrary<Case>,
      check: (one: Case) => Promise<void>,
    ) {
      const property = fc.asyncProperty(cases, async (one) => {
        coverage.record(shop.store, one.visit);
        try {
          await check(one);
        } catch (error) {
          if (!(error instanceof AllowedRefusal)) throw error;
          coverage.count(error.message);
        }
      });
      return fc.assert(property, { seed: seedFor(step), numRuns: RUNS, unbiased: true });
    }

    function itAgreesWithTheModel(firstStep: number) {
      it('has its order and totals, on pages that join up', () =>
        forAll(firstStep, fc.record({ visit: visit(words), limit: pageSize }), ({ visit, limit }) =>
          checkOrder(shop, visit, limit),
        ));

      it('has its facets, in visible spellings, with counts that a click confirms', () => {
        const cases = visit(words).chain((one) =>
          fc.record({ visit: fc.constant(one), request: facetRequest(words, one), firstClick: fc.nat(99) }),
        );
        return forAll(firstStep + 1, cases, ({ visit, request, firstClick }) =>
          checkFacets(shop, visit, request, firstClick),
        );
      });

      it('has its prices, availability and matched variants', () =>
        forAll(firstStep + 2, fc.record({ visit: visit(words) }), ({ visit }) => checkResults(shop, visit)));
    }

    describe('as first written', () => itAgreesWithTheModel(10));

    describe('after edits', () => {
      beforeAll(() => shop.edit(draw(edits(words), seedFor(2))));
      itAgreesWithTheModel(20);
    });
  });

  // A single replayed store is too small a sample.
  describe.skipIf(STORES < 3)('the generated visits', () => {
    it.each(Object.entries(LEAST_SHARES))('often have %s', (trait, least) => {
      expect(coverage.shareWith(trait)).toBeGreaterThanOrEqual(least);
    });

    it.each(['engine_too_old', 'condition_too_complex'])('are rarely refused with %s', (code) => {
      expect(coverage.shareWith(code)).toBeLessThan(0.03);
    });
  });
});
