import { entryOf } from '@planogram/problems';
import { LRUCache } from 'lru-cache';
import type { Engine, ListingIndex } from '../engine.js';
import type { VectorIndex } from '../vector-index.js';
import type { Ledger } from './ledger.js';
import { TypesenseConnection, type TypesenseOptions } from './typesense-connection.js';
import { TypesenseIndex } from './typesense-index.js';
import { TypesenseVectors } from './typesense-vectors.js';

/** Keeps each index in collections of one Typesense node or cluster. */
export class TypesenseEngine implements Engine {
  readonly kind = 'typesense';
  readonly preparesSorts = true;
  readonly productsPerWrite = 100;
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
