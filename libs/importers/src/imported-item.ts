import type { LineProblem } from './files/line-problem.js';
import type { MarketTerms } from './products/market-terms.js';
import type { ProductUpdate } from './products/product-update.js';

/** What a file yields, in order: a product in Shopify's REST shape, or why some rows gave none. */
export type ImportedItem =
  | {
      readonly kind: 'product';
      /** Where the product starts. */
      readonly line: number;
      /** Unchecked, and without the ids that the file lacks. */
      readonly product: unknown;
      /** Whether the title is blank, and `product` has its handle in that place. */
      readonly lacksTitle?: boolean;
      /** Where each variant stands, if the format has a line for each. */
      readonly variantLines?: readonly number[];
      /** If the file has market columns. */
      readonly markets?: readonly MarketTerms[];
      /** How a table changes the product if it is stored already. Without this, `product` replaces it whole. */
      readonly update?: ProductUpdate;
    }
  | LineProblem;
