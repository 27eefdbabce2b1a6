import { memoize } from '@planogram/problems';
import type { Product, ProductOption, Swatch } from './product.js';
import { fold, lowerCase } from './text.js';

const swatchesOf = memoize(
  ({ values = [] }: ProductOption) => new Map(values.map(({ value, swatch }) => [fold(value), swatch])),
);

/** The swatch that a product gives an option's value. Neither the option's nor the value's case counts. */
export function swatchOf(
  { options }: Pick<Product, 'options'>,
  optionName: string,
  value: string,
): Swatch | undefined {
  const option = options.find(({ name, values }) => values && lowerCase(name) === lowerCase(optionName));
  return option && swatchesOf(option).get(fold(value));
}
