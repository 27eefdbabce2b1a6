import { mapPaced, Turns } from '@planogram/pacing';
import { LRUCache } from 'lru-cache';
import { combinationsOfVariants, withSales } from '../clauses/combinations.js';
import { digest } from '../clauses/names.js';
import type { IndexedProduct, ListingDocument, Patch } from '../document.js';
import type { Patched, WriteOptions, Written } from '../engine.js';
import { CollectionWriter } from './collection-writer.js';
import { differenceOf, type Difference } from './document-change.js';
import { EncodedDocument, encodeText, type EncodedFields } from './encode-document.js';
import { COMBINATIONS, FIELDS, LEXICON, type LedgerVocabulary } from './ledger-vocabulary.js';
import type { Ledger, Word } from './ledger.js';
import { SortKeys } from './sort-keys.js';
import type { TypesenseConnection } from './typesense-connection.js';

const NOTHING_WRITTEN: Written = { changes: [], rejections: [], settle: () => Promise.resolve() };

/** Finds the listings that differ from what was last sent, records what their terms stand for, and has them sent. */
export class IndexWriter {
  private readonly recordedSpellings = new LRUCache<string, true>({ max: 50_000 });
  // One write can be encoded while another is sent, but each stage adds to the ledger's lists and takes one at a time.
  private readonly encoding = new Turns();
  private readonly sending = new Turns();
  private readonly sortKeys: SortKeys;
  private readonly collection: CollectionWriter;

  constructor(
    private readonly name: string,
    connection: TypesenseConnection,
    private readonly ledger: Ledger,
    private readonly vocabulary: LedgerVocabulary,
  ) {
    this.sortKeys = new SortKeys(ledger, name);
    this.collection = new CollectionWriter(name, connection, ledger, vocabulary);
  }

  async write(products: readonly IndexedProduct[], options: WriteOptions): Promise<Written> {
    const held = await this.ledger.documents(
      this.name,
      products.map(({ productId }) => productId),
    );
    const differences = (
      await mapPaced(products, (product) => differenceOf(product, held.get(product.productId) ?? [], options))
    ).filter(({ changes }) => changes.length > 0);
    if (differences.length === 0) return NOTHING_WRITTEN;
    const encoded = await this.encoding.take(() => this.encode(differences, options));
    return this.sending.take(() => this.collection.apply(differences, encoded));
  }

  async patch(patches: readonly Patch[]): Promise<Patched> {
    await this.vocabulary.load([FIELDS]);
    return this.sending.take(() => this.collection.patch(patches));
  }

  private async encode(
    differences: readonly Difference[],
    options: WriteOptions,
  ): Promise<Map<ListingDocument, EncodedFields>> {
    const { vocabulary } = this;
    const documents = differences.flatMap(({ written }) => written.map(({ document }) => document));
    // Another server may have been the writer a moment ago.
    vocabulary.markStale();
    await vocabulary.load([COMBINATIONS, FIELDS, LEXICON]);
    await this.recordCombinations(documents);
    const encoding = {
      sorts: options.sorts,
      combinations: vocabulary.combinations,
      sortKeyOf: await this.sortKeys.assign(documents, options.sorts),
    };
    const encoded = new Map<ListingDocument, EncodedFields>();
    const spellings = new Map<string, Word>();
    const words = new Set<string>();
    await mapPaced(differences, ({ productId, written }) => {
      for (const { document } of written) {
        const each = new EncodedDocument(productId, document, encoding);
        encoded.set(document, each.fields);
        for (const word of each.spellings) spellings.set(word.key + word.topic, word);
        for (const word of encodeText(document.text).words)
          if (!vocabulary.lexicon.has(word)) words.add(word);
      }
    });
    await this.recordSpellings(spellings);
    await vocabulary.add([...words].map((key) => ({ topic: LEXICON, key, text: '' })));
    return encoded;
  }

  private async recordCombinations(documents: readonly ListingDocument[]): Promise<void> {
    const { vocabulary } = this;
    const seen = new Set<readonly string[]>();
    await mapPaced(documents, (document) => {
      const variants = combinationsOfVariants(document);
      for (const { all } of variants) seen.add(all);
      for (const { fields } of document.books) for (const keys of withSales(variants, fields)) seen.add(keys);
    });
    const fresh = new Set(
      [...seen].flatMap((keys) => keys.filter((key) => !vocabulary.combinations.find(key))),
    );
    await vocabulary.add([...fresh].map((text) => ({ topic: COMBINATIONS, key: digest(text), text })));
    await vocabulary.load([COMBINATIONS]);
  }

  private async recordSpellings(spellings: ReadonlyMap<string, Word>): Promise<void> {
    const fresh = [...spellings].filter(([key]) => !this.recordedSpellings.get(key));
    await this.vocabulary.add(fresh.map(([, word]) => word));
    for (const [key] of fresh) this.recordedSpellings.set(key, true);
  }
}
