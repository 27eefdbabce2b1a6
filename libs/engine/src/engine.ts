import type { IndexReader, SortKey } from '@planogram/planner';
import { Problem } from '@planogram/problems';
import type { Aspect, Change } from './aspects.js';
import type { IndexedProduct, Patch } from './document.js';
import type { VectorIndex } from './vector-index.js';

/** Raise it when the layout of documents changes, so that every store builds its index anew. */
export const INDEX_FORMAT = 8;

/** A product whose listings an engine would not take. What it held of the product before may still be there. */
export interface Rejection {
  readonly productId: number;
  readonly message: string;
}

/** One sentence for an admin, with the first of `count` rejected products. */
export function describeRejection({ productId, message }: Rejection, count = 1): string {
  return `The engine rejected product ${productId}${count > 1 ? ` and ${count - 1} more` : ''}: ${message}`;
}

/** The refusal of a request that comes before there is an index to serve. */
export function indexBeingBuilt(): Problem {
  return new Problem('index_not_ready', 'The index is being built. Try again shortly.');
}

/** What an index must know of the configuration to write listings. */
export interface WriteOptions {
  /** The orders that plans may ask for. */
  readonly sorts: readonly (readonly SortKey[])[];
  /** Aspects that no plan reads. They are only written together with others. */
  readonly canWait: readonly Aspect[];
}

/** What a write changed, for the caches to hear of, and the products that the engine refused. */
export interface Written {
  readonly changes: readonly Change[];
  readonly rejections: readonly Rejection[];
  /** To be called once the changes have been announced. Without that, the same write reports them again. */
  readonly settle: () => Promise<void>;
}

/** The outcome of writing only metrics and blend scores. */
export interface Patched extends Written {
  /** The products that it holds other listings of than their patch has. They were left as they are. */
  readonly unfit: readonly number[];
}

/** One index of listings. It knows nothing of rules or catalogs. */
export interface ListingIndex extends IndexReader {
  exists(): Promise<boolean>;
  create(): Promise<void>;
  drop(): Promise<void>;
  /** How many listings it holds. */
  size(): Promise<number>;
  /** Brings products' listings up to date, and leaves alone those that are. One writer at a time, whose writes of different products may overlap. */
  write(products: readonly IndexedProduct[], options: WriteOptions): Promise<Written>;
  patch(patches: readonly Patch[]): Promise<Patched>;
  /** Those of some products, ascending, that it does not hold as they were written. The next write of them mends that. */
  compare(productIds: readonly number[]): Promise<number[]>;
  /** Says that some process has changed it. */
  refresh(): void;
}

/** Keeps an index that lives in memory on disk too, with a note of how far it had come. */
export interface Checkpoints {
  /** It takes the index as it is when called. Writes may go on before it resolves. */
  save(name: string, note: object): Promise<void>;
  /** Reads an index that was saved with a note that `isUsable`. It exists once it is adopted. */
  load<Note extends object>(
    name: string,
    isUsable: (note: Note) => boolean,
  ): Promise<{ readonly note: Note; adopt(): void } | undefined>;
}

/** Where indexes live. The embedded engine and Typesense each implement it. */
export interface Engine {
  readonly kind: 'embedded' | 'typesense';
  /** Whether an order that `needsPreparing` can only be served once every listing was written with it. */
  readonly preparesSorts: boolean;
  /** How many products an index is best given at once. */
  readonly productsPerWrite: number;
  /** Absent where an index outlasts this process by itself. */
  readonly checkpoints?: Checkpoints;
  index(name: string): ListingIndex;
  vectors(name: string): VectorIndex;
}
