import type { Attribute } from '@planogram/catalog';
import type { Found, Plan, SortKey } from '@planogram/planner';
import { entryOf } from '@planogram/problems';
import type { Clauses, Engine, IndexedProduct, ListingIndex } from '../engine.js';
import { CompiledPlan, explainPlan } from './compile-plan.js';
import { IndexWriter } from './index-writer.js';
import type { Ledger } from './ledger.js';
import { PlanSearch, topicsOf } from './plan-search.js';
import { SearchBatch } from './search-batch.js';
import { TypesenseConnection, type TypesenseOptions } from './typesense-connection.js';
import { LedgerVocabulary } from './vocabulary.js';

/** Keeps each index in a collection of one Typesense node or cluster. */
export class TypesenseEngine implements Engine {
  readonly kind = 'typesense';
  readonly preparesSorts = true;
  private readonly connection: TypesenseConnection;
  private readonly indexes = new Map<string, TypesenseIndex>();

  constructor(
    options: TypesenseOptions,
    private readonly ledger: Ledger,
  ) {
    this.connection = new TypesenseConnection(options);
  }

  index(name: string): ListingIndex {
    return entryOf(this.indexes, name, () => new TypesenseIndex(name, this.connection, this.ledger));
  }
}

class TypesenseIndex implements ListingIndex {
  private readonly vocabulary: LedgerVocabulary;
  private readonly writer: IndexWriter;

  constructor(
    private readonly name: string,
    private readonly connection: TypesenseConnection,
    ledger: Ledger,
  ) {
    this.vocabulary = new LedgerVocabulary(ledger, name);
    this.writer = new IndexWriter(name, connection, ledger, this.vocabulary);
  }

  exists(): Promise<boolean> {
    return this.connection.exists(this.name);
  }

  create(): Promise<void> {
    return this.connection.create(this.name);
  }

  size(): Promise<number> {
    return this.connection.size(this.name);
  }

  write(products: readonly IndexedProduct[], sorts: readonly (readonly SortKey[])[]): Promise<void> {
    return this.writer.write(products, sorts);
  }

  refresh(): void {
    this.vocabulary.markStale();
  }

  async search(plan: Plan): Promise<Found> {
    const [modern] = await Promise.all([this.connection.isModern(), this.vocabulary.load(topicsOf(plan))]);
    const batch = new SearchBatch((searches) => this.connection.search(this.name, searches));
    return new PlanSearch(new CompiledPlan(plan, this.vocabulary, { modern }), this.vocabulary, batch).run();
  }

  async valuesOf(attribute: Attribute): Promise<Iterable<string>> {
    await this.vocabulary.load([attribute.key]);
    return this.vocabulary.valuesOf(attribute);
  }

  async explain(plan: Plan): Promise<Clauses> {
    await this.vocabulary.load(topicsOf(plan));
    return explainPlan(plan, this.vocabulary);
  }
}
