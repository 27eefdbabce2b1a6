import { scratchList } from './scratch.js';

/** Numbers the variants of a slice's rows one after the other, so that a set of them is an ascending array too. */
export class SliceVariants {
  /** By row, its first variant, and after the last row their number. */
  readonly starts: Uint32Array;
  /** By variant. */
  readonly rowOf: Uint32Array;

  constructor(countsByRow: Uint32Array) {
    const starts = (this.starts = new Uint32Array(countsByRow.length + 1));
    for (let row = 0; row < countsByRow.length; row++)
      starts[row + 1] = (starts[row] as number) + (countsByRow[row] as number);
    const rowOf = (this.rowOf = new Uint32Array(starts.at(-1) as number));
    for (let row = 0, variant = 0; row < countsByRow.length; row++)
      while (variant < (starts[row + 1] as number)) rowOf[variant++] = row;
  }

  of(rows: Uint32Array): Uint32Array {
    const { starts } = this;
    let count = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      count += (starts[row + 1] as number) - (starts[row] as number);
    }
    const variants = scratchList(count);
    for (let index = 0, filled = 0; index < rows.length; index++) {
      const row = rows[index] as number;
      const end = starts[row + 1] as number;
      for (let variant = starts[row] as number; variant < end; variant++) variants[filled++] = variant;
    }
    return variants;
  }

  rowsOf(variants: Uint32Array): Uint32Array {
    const { rowOf } = this;
    const rows = scratchList(Math.min(variants.length, this.starts.length));
    let count = 0;
    for (let index = 0, last = -1; index < variants.length; index++) {
      const row = (rows[count] = rowOf[variants[index] as number] as number);
      count += +(row !== last);
      last = row;
    }
    return rows.subarray(0, count);
  }
}
