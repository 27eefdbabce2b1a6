import assert from 'node:assert/strict';
import { listingOf } from '@planogram/catalog';
import { BUILT_IN_FORMULAS, CompletedListing, Configuration, resolveScope } from '@planogram/configuration';
import type { BenchStore } from './store.js';

const NOW = Date.parse('2026-06-01T00:00:00Z');
const DAY = 86_400_000;

/** Lists each product at retail and evaluates the five built-in formulas on it, in this process. */
export function builtInFormulasPerSecond({ products }: BenchStore): number {
  const configuration = new Configuration();
  const { scope } = resolveScope({}, configuration, 0);
  const codes = [...BUILT_IN_FORMULAS.keys()];
  const started = performance.now();
  const results = products.map((product) => {
    const listing = listingOf({ product, firstSeenAt: NOW, writtenAt: NOW }, scope)!;
    const { calculation } = new CompletedListing(listing, configuration);
    return codes.map((code) => calculation.valueOf(code));
  });
  const seconds = (performance.now() - started) / 1000;
  products.forEach(({ variants, published_at, created_at }, index) => {
    const coverage =
      variants.filter(({ inventory_quantity }) => inventory_quantity! > 0).length / variants.length;
    const [available, age] = [published_at ?? created_at, created_at].map((date) =>
      Math.floor(Math.abs(NOW - Date.parse(date!)) / DAY),
    );
    assert.deepEqual(results[index], [
      coverage,
      available,
      true,
      age,
      new Set(variants.map(({ price }) => price)).size > 1,
    ]);
  });
  return products.length / seconds;
}
