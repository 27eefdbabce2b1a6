import { announceChange } from './change-feed.js';
import type { Database } from './database.js';
import type { StoreWrite } from './store-write.js';

export interface ProductWork {
  readonly revisions: readonly bigint[];
  readonly productIds: readonly number[];
}

export interface Sweep {
  readonly revision: bigint;
  readonly sweptTo: number;
}

const MOST_ENTRIES = 100;
const BEFORE_ANY_ID = -1;

/** The work that writes have left for the indexer. An entry stays until its work is done, so a crash loses none. */
export class Outbox {
  constructor(private readonly database: Database) {}

  /** The oldest entries that name products: at least one, and more while they fit in a batch. */
  async nextProducts(batchSize: number): Promise<ProductWork> {
    const entries = await this.database.prisma.$queryRaw<{ revision: bigint; ids: string }[]>`
      SELECT revision, to_json(product_ids)::text AS ids FROM (
        SELECT *, sum(cardinality(product_ids)) OVER (ORDER BY revision) - cardinality(product_ids) AS earlier
        FROM outbox WHERE NOT sweep ORDER BY revision LIMIT ${MOST_ENTRIES}) AS oldest
      WHERE earlier < ${batchSize}`;
    return {
      revisions: entries.map(({ revision }) => revision),
      productIds: [...new Set(entries.flatMap(({ ids }) => JSON.parse(ids) as number[]))],
    };
  }

  /** The sweep under way, or a new one that stands for all that are waiting. */
  async nextSweep(): Promise<Sweep | undefined> {
    const { outbox } = this.database.prisma;
    const [first, ...later] = await outbox.findMany({ where: { sweep: true }, orderBy: { revision: 'asc' } });
    if (!first) return undefined;
    if (first.sweptTo === null)
      await outbox.deleteMany({ where: { revision: { in: later.map(({ revision }) => revision) } } });
    return { revision: first.revision, sweptTo: Number(first.sweptTo ?? BEFORE_ANY_ID) };
  }

  /** Takes finished entries off, notes how far a sweep has come, and tells every process that the index changed. */
  async recordProgress(finished: readonly bigint[], sweep?: Sweep): Promise<void> {
    await this.database.prisma.$transaction(async (queries) => {
      await queries.outbox.deleteMany({ where: { revision: { in: [...finished] } } });
      if (sweep)
        await queries.outbox.updateMany({
          where: { revision: sweep.revision },
          data: { sweptTo: BigInt(sweep.sweptTo) },
        });
      await queries.searchIndex.updateMany({ data: { version: { increment: 1 } } });
      await announceChange(queries);
    });
  }

  /** Makes an empty index the served one, with a sweep in place of all the work that was waiting. */
  static async startIndex(write: StoreWrite, name: string, engine: string): Promise<void> {
    const index = { name, engine, wholeSince: write.revision };
    await write.queries.searchIndex.upsert({
      where: { id: 1 },
      create: { id: 1, ...index, version: 0 },
      update: { ...index, version: { increment: 1 } },
    });
    await write.queries.outbox.deleteMany();
    await write.queries.indexWord.deleteMany();
    await write.queries.indexedProduct.deleteMany();
    write.reindex('all');
  }
}
