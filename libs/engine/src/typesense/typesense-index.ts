import type { Scope, Attribute } from '@planogram/catalog';
import {
  everythingIn,
  planOf,
  type Clauses,
  type Found,
  type Hit,
  type KnownValues,
  type Plan,
  type Selection,
  type TextMatch,
} from '@planogram/planner';
import { Problem } from '@planogram/problems';
import type { Lexicon } from '@planogram/text';
import { CompiledPlan, explainPlan } from '../clauses/compile-plan.js';
import type { IndexedProduct, Patch } from '../document.js';
import type { ListingIndex, Patched, WriteOptions, Written } from '../engine.js';
import { compareDocuments } from './compare-documents.js';
import { compileToFit } from './fit-text.js';
import { HeadReader } from './head-fields.js';
import { IndexWriter } from './index-writer.js';
import { FIELDS, LedgerVocabulary, LEXICON } from './ledger-vocabulary.js';
import type { Ledger } from './ledger.js';
import { PlanSearch, topicsOf } from './plan-search.js';
import { MARKER, schemaFields } from './schema.js';
import { SearchBatch } from './search-batch.js';
import type { Search, SearchResult, TypesenseConnection } from './typesense-connection.js';

// An index of format 4 or earlier can have these further collections, which must go with it.
const FORMER_LANES = [1, 2, 3, 4, 5, 6, 7];

/** One index, in one collection. */
export class TypesenseIndex implements ListingIndex {
  private readonly vocabulary: LedgerVocabulary;
  private readonly writer: IndexWriter;
  private readonly heads: HeadReader;

  constructor(
    private readonly name: string,
    private readonly connection: TypesenseConnection,
    private readonly ledger: Ledger,
  ) {
    this.vocabulary = new LedgerVocabulary(ledger, name);
    this.heads = new HeadReader(ledger, name);
    this.writer = new IndexWriter(name, connection, ledger, this.vocabulary);
  }

  async exists(): Promise<boolean> {
    await this.vocabulary.load([FIELDS]);
    return this.connection.exists(this.name, this.isMarked ? MARKER : undefined);
  }

  async create(): Promise<void> {
    await this.connection.create(this.name, schemaFields(await this.connection.isModern()));
  }

  async drop(): Promise<void> {
    for (const collection of [...FORMER_LANES.map((lane) => `${this.name}_lane${lane}`), this.name])
      if (await this.connection.exists(collection)) await this.connection.drop(collection);
  }

  async size(): Promise<number> {
    await this.vocabulary.load([FIELDS]);
    return (await this.connection.size(this.name)) - Number(this.isMarked);
  }

  write(products: readonly IndexedProduct[], options: WriteOptions): Promise<Written> {
    return this.writer.write(products, options);
  }

  patch(patches: readonly Patch[]): Promise<Patched> {
    return this.writer.patch(patches);
  }

  compare(productIds: readonly number[]): Promise<number[]> {
    return compareDocuments(this.name, productIds, this.connection, this.ledger);
  }

  refresh(): void {
    this.vocabulary.markStale();
  }

  async search(plan: Plan): Promise<Found> {
    return (await this.prepare(plan, this.newBatch())).run();
  }

  async select(selection: Selection): Promise<readonly Hit[]> {
    return (await this.prepare(planOf(selection), this.newBatch())).select();
  }

  async count(scope: Scope, texts: readonly TextMatch[]): Promise<number[]> {
    const batch = this.newBatch();
    const searches = await Promise.all(
      texts.map((text) => this.prepare(planOf({ ...everythingIn(scope), text }), batch)),
    );
    return Promise.all(searches.map(async (search) => (await search.run()).total));
  }

  async lexicon(): Promise<Lexicon> {
    await this.vocabulary.load([LEXICON]);
    return this.vocabulary.lexicon;
  }

  async valuesOf(attribute: Attribute): Promise<KnownValues> {
    await this.vocabulary.load([attribute.key]);
    return this.vocabulary.valuesOf(attribute);
  }

  async explain(plan: Plan): Promise<Clauses> {
    await this.vocabulary.load(topicsOf(plan));
    return { collection: this.name, ...explainPlan(plan, this.vocabulary) };
  }

  private async prepare(plan: Plan, batch: SearchBatch): Promise<PlanSearch> {
    const { vocabulary } = this;
    const [modern] = await Promise.all([this.connection.isModern(), vocabulary.load(topicsOf(plan))]);
    const searchOf = (compiled: CompiledPlan): PlanSearch =>
      new PlanSearch(compiled, vocabulary, batch, this.heads);
    const compile = (each: Plan): CompiledPlan => new CompiledPlan(each, vocabulary, { modern });
    return searchOf(await compileToFit(plan, compile, (compiled) => searchOf(compiled).select()));
  }

  private newBatch(): SearchBatch {
    return new SearchBatch((searches) => this.send(searches));
  }

  private async send(searches: readonly Search[]): Promise<readonly SearchResult[]> {
    const { isMarked } = this;
    const results = await this.connection.search(this.name, searches);
    if (isMarked && results.some(({ out_of }) => out_of === 0))
      throw new Problem(
        'index_not_ready',
        'The index has been emptied, and is being built again. Try again shortly.',
      );
    return results;
  }

  /** Its fields are recorded only once it has the marker. */
  private get isMarked(): boolean {
    return this.vocabulary.entriesOf(FIELDS).size > 0;
  }
}
