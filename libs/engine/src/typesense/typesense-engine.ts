import { defineAttribute, type Attribute } from '@planogram/catalog';
import { ALWAYS } from '@planogram/conditions';
import { planOf, type Found, type Plan, type Selection, type SortKey } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import { ENOUGH_MATCHES, type Reading } from '@planogram/text';
import { LRUCache } from 'lru-cache';
import type { Clauses, Engine, IndexedProduct, ListingIndex, Patch, Rejection } from '../engine.js';
import type { VectorIndex } from '../vector-index.js';
import { CompiledPlan, explainPlan, seenBy } from './compile-plan.js';
import { IndexWriter } from './index-writer.js';
import { collectionOf, collectionsOf, Lanes } from './lanes.js';
import type { Ledger } from './ledger.js';
import type { Matches } from './matches.js';
import { SCHEMA_FIELDS } from './names.js';
import { PlanSearch, topicsOf } from './plan-search.js';
import { SearchBatch } from './search-batch.js';
import { TextMatcher } from './text-matcher.js';
import { TypesenseConnection, type TypesenseOptions } from './typesense-connection.js';
import { TypesenseVectors } from './typesense-vectors.js';
import { fieldsTopicOf, LedgerVocabulary } from './vocabulary.js';
import { strictSearchOf } from './words.js';

const MOST_SETTLED_IDS = 2_000_000;
const IDS_OF_A_KEY = 50;

const noMatches = (): LRUCache<string, Matches> =>
  new LRUCache({
    maxSize: MOST_SETTLED_IDS,
    sizeCalculation: (matches) => IDS_OF_A_KEY + ('productIds' in matches ? matches.productIds.length : 0),
  });

/** Keeps each index in collections of one Typesense node or cluster. */
export class TypesenseEngine implements Engine {
  readonly kind = 'typesense';
  readonly preparesSorts = true;
  private readonly connection: TypesenseConnection;
  // The served one, and one that is being built or was replaced.
  private readonly indexes = new LRUCache<string, TypesenseIndex>({ max: 3 });

  constructor(
    options: TypesenseOptions,
    private readonly ledger: Ledger,
  ) {
    this.connection = new TypesenseConnection(options);
  }

  index(name: string): ListingIndex {
    return entryOf<string, TypesenseIndex>(
      this.indexes,
      name,
      () => new TypesenseIndex(name, this.connection, this.ledger),
    );
  }

  vectors(name: string): VectorIndex {
    return new TypesenseVectors(name, this.connection);
  }
}

class TypesenseIndex implements ListingIndex {
  private readonly vocabulary: LedgerVocabulary;
  private readonly lanes: Lanes;
  private readonly writer: IndexWriter;
  /** What each query matches in each scope, until the index changes. */
  private settled = noMatches();

  constructor(
    private readonly name: string,
    private readonly connection: TypesenseConnection,
    ledger: Ledger,
  ) {
    this.vocabulary = new LedgerVocabulary(ledger, name);
    this.lanes = new Lanes(this.vocabulary);
    this.writer = new IndexWriter(name, connection, ledger, this.vocabulary, this.lanes);
  }

  async exists(): Promise<boolean> {
    return (await this.inEachLane((collection) => this.connection.exists(collection))).every(Boolean);
  }

  create(): Promise<void> {
    return this.connection.create(this.name, SCHEMA_FIELDS);
  }

  /** Every lane that it could have, as the ledger may have forgotten them already. */
  async drop(): Promise<void> {
    const collections = collectionsOf(this.name);
    const existing = await Promise.all(collections.map((collection) => this.connection.exists(collection)));
    for (const collection of collections.filter((_, lane) => existing[lane]))
      await this.connection.drop(collection);
  }

  async size(): Promise<number> {
    const sizes = await this.inEachLane((collection) => this.connection.size(collection));
    return sizes.reduce((sum, size) => sum + size);
  }

  write(products: readonly IndexedProduct[], sorts: readonly (readonly SortKey[])[]): Promise<Rejection[]> {
    return this.writer.write(products, sorts);
  }

  patch(patches: readonly Patch[]): Promise<Rejection[]> {
    return this.writer.patch(patches);
  }

  refresh(): void {
    this.vocabulary.markStale();
    this.settled = noMatches();
  }

  async search(plan: Plan): Promise<Found> {
    const [modern, lane] = await Promise.all([this.connection.isModern(), this.prepareFor(plan)]);
    const batch = new SearchBatch((searches) =>
      this.connection.search(collectionOf(this.name, lane), searches),
    );
    const run = (matches?: Matches): Promise<Found> => {
      const words = matches && 'reading' in matches ? strictSearchOf(matches.reading) : {};
      const compiled = new CompiledPlan(
        plan,
        this.vocabulary.inLane(lane),
        { modern },
        matches && 'productIds' in matches ? matches : undefined,
      );
      return new PlanSearch(compiled, this.vocabulary, {
        run: (search) => batch.run({ ...words, ...search }),
      }).run();
    };
    const { text, scope } = plan;
    if (!text) return run();
    const { settled } = this;
    const key = JSON.stringify([scope.key, scope.base?.key, text]);
    if (settled.has(key)) return run(settled.get(key));
    // As a rule the first reading is all there is to it, which the same round trip can prove.
    const matcher = new TextMatcher(text, seenBy(scope, { modern }), batch);
    const usual = { reading: text.readings[0] as Reading };
    const [found, isAlone] = await Promise.all([run(usual), matcher.hasOneReading()]);
    const matches =
      isAlone && (found.total >= ENOUGH_MATCHES || !text.loose) ? usual : await matcher.settle();
    settled.set(key, matches);
    return matches === usual ? found : run(matches);
  }

  async select(selection: Selection): Promise<number[]> {
    const { counts } = await this.search(
      planOf(selection, { counts: [{ attribute: defineAttribute('id'), filter: ALWAYS }] }),
    );
    return counts.flat().map(({ value }) => Number(value));
  }

  async valuesOf(attribute: Attribute): Promise<Iterable<string>> {
    await this.vocabulary.load([attribute.key]);
    return this.vocabulary.valuesOf(attribute);
  }

  async explain(plan: Plan): Promise<Clauses> {
    const lane = await this.prepareFor(plan);
    return { collection: collectionOf(this.name, lane), ...explainPlan(plan, this.vocabulary.inLane(lane)) };
  }

  /** Loads what compiling a plan reads, and gives its lane. */
  private async prepareFor(plan: Plan): Promise<number> {
    await this.lanes.load();
    const lane = this.lanes.of(plan.scope);
    await this.vocabulary.load([fieldsTopicOf(lane), ...topicsOf(plan)]);
    return lane;
  }

  private async inEachLane<Result>(ask: (collection: string) => Promise<Result>): Promise<Result[]> {
    await this.lanes.load();
    return Promise.all(
      Array.from({ length: this.lanes.count }, (_, lane) => ask(collectionOf(this.name, lane))),
    );
  }
}
