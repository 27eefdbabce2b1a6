import type { Fingerprint } from '../aspects.js';

/** An entry of a list that only grows: an attribute's spellings, the combinations, the sort keys, the lexicon, the outlines, or the fields in use. */
export interface Word {
  readonly topic: string;
  /** Unique within its topic. */
  readonly key: string;
  readonly text: string;
}

/** What a key stands for, or null if the ledger lacks it. */
export interface FoundWord {
  readonly key: string;
  readonly text: string | null;
}

/** What was last sent for one listing. */
export interface DocumentRecord {
  readonly id: string;
  readonly scopes: readonly number[];
  readonly except: readonly string[];
  /** Empty from before a write until its changes have been announced. */
  readonly fingerprint: Fingerprint;
}

/** What must be remembered about a Typesense index outside it, where every replica can read it. */
export interface Ledger {
  /** A topic's words after a position, in the order of their arrival. */
  words(index: string, topic: string, after: number): AsyncIterable<Word & { readonly position: number }>;
  findWords(index: string, topic: string, keys: readonly string[]): Promise<readonly FoundWord[]>;
  addWords(index: string, words: readonly Word[]): Promise<void>;
  documents(
    index: string,
    productIds: readonly number[],
  ): Promise<ReadonlyMap<number, readonly DocumentRecord[]>>;
  recordDocuments(index: string, documents: ReadonlyMap<number, readonly DocumentRecord[]>): Promise<void>;
}
