import type { Attribute } from '@planogram/catalog';
import type { DocumentField } from '../engine.js';
import { CombinationSet, combinationsOfVariants } from '../typesense/combinations.js';
import type { Vocabulary } from '../typesense/vocabulary.js';
import type { ListingTable } from './listing-table.js';
import type { Field } from './row-values.js';

/** What Typesense would know of these listings, so that a plan's clauses can be shown without it. */
export class TableVocabulary implements Vocabulary {
  private found: CombinationSet | undefined;

  constructor(
    private readonly table: ListingTable,
    private readonly rows: Uint32Array,
  ) {}

  hasField(): boolean {
    return true;
  }

  valuesOf(attribute: Attribute): Iterable<string> {
    return this.table.values.fieldOf(attribute)?.dictionary?.foldedValues ?? [];
  }

  get combinations(): CombinationSet {
    if (this.found) return this.found;
    const keys = new Set<string>();
    for (const row of this.rows) {
      const variantCount = this.table.variantCounts[row] as number;
      const fields = this.table.values
        .fieldsOf(row)
        .filter(({ attribute }) => attribute.holds === 'perVariant')
        .map((field) => readField(field, row, variantCount));
      for (const key of combinationsOfVariants({ fields, variantCount }).flat()) keys.add(key);
    }
    return (this.found = new CombinationSet(keys));
  }
}

function readField({ attribute, column, dictionary }: Field, row: number, length: number): DocumentField {
  return {
    attribute,
    values: Array.from({ length }, (_, variant) => dictionary?.spellings[column.at(row, variant)] ?? null),
  };
}
