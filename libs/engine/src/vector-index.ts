import type { Neighbour } from '@planogram/planner';

/** A product's new vector, or its removal. */
export interface ProductVector {
  readonly productId: number;
  /** Only its direction counts. Null removes the product. */
  readonly vector: Int8Array | null;
}

/** One vector for each product, whoever may see it. What it finds must be passed through a scope before it is shown. */
export interface VectorIndex {
  /** With a product, whether it has that one's vector too. */
  exists(productId?: number): Promise<boolean>;
  drop(): Promise<void>;
  /** The first vector brings it into being, and all have its length: a multiple of 32. */
  write(vectors: readonly ProductVector[]): Promise<void>;
  /**
   * The products nearest to one, the nearest first, among some or all. Undefined if that product has no vector.
   * Among some, the answer is exact.
   */
  nearest(productId: number, most: number, among?: readonly number[]): Promise<number[] | undefined>;
  /** The nearest first. */
  nearestTo(vector: Int8Array, most: number): Promise<Neighbour[]>;
}
