import { isNumeric } from '@planogram/catalog';
import { CombinationSet, combinationsOfVariants, withSales } from '../clauses/combinations.js';
import type { Vocabulary } from '../clauses/vocabulary.js';
import type { DocumentField } from '../document.js';
import type { Slice } from './slice.js';

/** What Typesense would know of some listings, so that a plan's clauses can be shown without it. */
export function vocabularyOf(slice: Slice): Vocabulary {
  const { values } = slice.shared.table;
  let combinations: CombinationSet | undefined;
  return {
    hasField: () => true,
    valuesOf: (attribute) => values.fieldOf(attribute)?.dictionary?.foldedValues.keys() ?? [],
    get combinations() {
      return (combinations ??= combinationsIn(slice));
    },
  };
}

function combinationsIn(slice: Slice): CombinationSet {
  const { table, tableRows } = slice.shared;
  const columns = table.values.fields
    .filter(({ attribute }) => attribute.holds === 'perVariant' && !isNumeric(attribute))
    .map(({ attribute }) => ({ attribute, field: slice.fieldOf(attribute) }));
  const [keys, seen] = [new Set<string>(), new Set<string>()];
  for (let row = 0; row < tableRows.length; row++) {
    const lists = columns.map(({ field }) => field?.starts[row] ?? 0);
    if (seen.size === seen.add(lists.join()).size) continue;
    const variantCount = table.variantCounts[tableRows[row] as number] as number;
    const fields = columns.flatMap(({ attribute, field }, index): DocumentField[] => {
      if (!field || lists[index] === 0) return [];
      return [
        {
          attribute,
          values: Array.from(
            { length: variantCount },
            (_, variant) => field.dictionary?.spellings[field.at(row, variant)] ?? null,
          ),
        },
      ];
    });
    const variants = combinationsOfVariants({ fields, variantCount });
    for (const key of [...variants.flatMap(({ all }) => all), ...withSales(variants, fields).flat()])
      keys.add(key);
  }
  return new CombinationSet(keys);
}
