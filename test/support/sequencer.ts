import { BaseSequencer, type TestSpecification } from 'vitest/node';

const SLOWEST = [
  'test/model/',
  'test/faults/',
  'test/console/',
  'test/leaks/',
  'test/operations/',
  'test/blocks/evaluation',
  'test/imports/cli',
  'test/shopify/',
  'test/browse/order',
  'test/imports/memory',
  'test/blocks/',
  'test/search/',
];

function rankOf({ moduleId }: TestSpecification): number {
  const rank = SLOWEST.findIndex((path) => moduleId.includes(`/${path}`));
  return rank < 0 ? SLOWEST.length : rank;
}

/** Starts the slow files first, so that none is left to run alone. A fresh clone has no timings to go by. */
export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((left, right) => rankOf(left) - rankOf(right));
  }
}
