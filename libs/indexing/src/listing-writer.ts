import { defineAttribute, METRICS } from '@planogram/catalog';
import { servedConfigurationOf } from '@planogram/configuration';
import { advance, FormulaFailures, ProductRows, type ChangeFeed, type Database } from '@planogram/database';
import type { ListingIndex, Rejection } from '@planogram/engine';
import { chunksOf, mapPaced } from '@planogram/pacing';
import { Documenter } from './documents.js';

export const BATCH_SIZE = 250;

/** An index, and the last product that it is to be given. */
export interface Destination {
  readonly index: ListingIndex;
  readonly upTo: number;
}

/** Brings products, as the database has them now, into indexes. */
export class ListingWriter {
  constructor(
    private readonly database: Database,
    private readonly feed: ChangeFeed,
  ) {}

  async write(ids: readonly number[], destinations: readonly Destination[]): Promise<Rejection[]> {
    const rejections: Rejection[] = [];
    for (const batch of chunksOf(ids, BATCH_SIZE))
      rejections.push(...(await this.writeBatch(batch, destinations)));
    return rejections;
  }

  async patchMetrics(ids: readonly number[], destinations: readonly Destination[]): Promise<Rejection[]> {
    const attributes = [...METRICS.keys()].map((code) => defineAttribute(code));
    const measured = await new ProductRows(this.database.prisma).metricsOf(ids);
    const patches = [...measured].map(([productId, metrics]) => ({
      productId,
      numbers: new Map(attributes.map((attribute) => [attribute, metrics[attribute.code] ?? 0])),
    }));
    return deliver(patches, destinations, (index, some) => index.patch(some));
  }

  /** Products and configuration are read at one moment, so that no listing mixes what never held together. */
  private async writeBatch(
    ids: readonly number[],
    destinations: readonly Destination[],
  ): Promise<Rejection[]> {
    const { database, feed } = this;
    const earlier = feed.snapshot;
    const [{ snapshot }, rows] = await database.atOneMoment(
      async (queries) => [await advance(earlier, queries), await new ProductRows(queries).find(ids)] as const,
    );
    const { configuration, indexedRevision } = snapshot;
    const documenter = new Documenter(configuration, servedConfigurationOf(configuration, indexedRevision));
    const documented = await mapPaced(rows, (row) => documenter.document(row));
    const found = new Map(documented.map((product) => [product.productId, product]));
    const products = ids.map((productId) => found.get(productId) ?? { productId, documents: [] });
    const rejections = await deliver(products, destinations, (index, some) =>
      index.write(some, documenter.sorts),
    );
    const failures = documented.flatMap(({ productId, failures }) =>
      [...failures].map(([code, message]) => ({ productId, code, message })),
    );
    await new FormulaFailures(database.prisma).replace(ids, failures);
    return rejections;
  }
}

async function deliver<Item extends { readonly productId: number }>(
  items: readonly Item[],
  destinations: readonly Destination[],
  send: (index: ListingIndex, items: readonly Item[]) => Promise<readonly Rejection[]>,
): Promise<Rejection[]> {
  const rejections: Rejection[] = [];
  for (const { index, upTo } of destinations) {
    const due = items.filter(({ productId }) => productId <= upTo);
    if (due.length) rejections.push(...(await send(index, due)));
  }
  return rejections;
}
