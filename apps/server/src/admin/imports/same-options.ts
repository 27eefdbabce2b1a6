import { fold, OPTION_SLOTS, type IncomingProduct } from '@planogram/catalog';
import { quote, type Faults } from '@planogram/problems';

/** Such variants can be stored, but a product's page offers only the first. */
export function warnOfSameOptions({ handle, options, variants }: IncomingProduct, faults: Faults): void {
  if (options.length === 0) return;
  const seen = new Set<string>();
  variants.forEach((variant, place) => {
    const values = OPTION_SLOTS.map((slot) => variant[slot] ?? '');
    const key = JSON.stringify(values.map(fold));
    if (seen.has(key))
      faults
        .at('variants', place)
        .warn(
          `${quote(handle)} has ${quote(values.filter(Boolean).join(' / '))} more than once, and a shopper can choose only the first`,
        );
    seen.add(key);
  });
}
