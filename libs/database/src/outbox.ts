import type { Rejection } from '@planogram/engine';
import { toStorableText } from '@planogram/problems';
import { announceChange } from './change-feed.js';
import type { Database } from './database.js';
import { anyId, idArray } from './parameters.js';
import { ProductRows } from './product-rows.js';

/** Some products to index, and what to note in the outbox once that is done. */
export interface Work {
  readonly productIds: readonly number[];
  readonly finished: readonly bigint[];
  /** A sweep that goes on after these products. */
  readonly continued?: bigint;
  readonly onlyMetrics?: boolean;
}

const MOST_ENTRIES = 100;
// A patch costs far less than making a product's listings.
const PATCHES_PER_WRITE = 10;
const BEFORE_ANY_ID = -1;

/**
 * The work that writes have left for the indexer. An entry stays until its work is done, so a crash loses none.
 * A sweep is long work, done in order of id a batch at a time: on the products that it names, or on all if it names none.
 */
export class Outbox {
  constructor(private readonly database: Database) {}

  /** The oldest entries that are no sweeps: at least one, and more while they fit in a batch. */
  async nextProducts(batchSize: number): Promise<Work> {
    const entries = await this.database.prisma.$queryRaw<{ revision: bigint; ids: string }[]>`
      SELECT revision, to_json(product_ids)::text AS ids FROM (
        SELECT *, sum(cardinality(product_ids)) OVER (ORDER BY revision) - cardinality(product_ids) AS earlier
        FROM outbox WHERE NOT sweep ORDER BY revision LIMIT ${MOST_ENTRIES}) AS oldest
      WHERE earlier < ${batchSize}`;
    return {
      finished: entries.map(({ revision }) => revision),
      productIds: [...new Set(entries.flatMap(({ ids }) => JSON.parse(ids) as number[]))],
    };
  }

  async nextOfSweep(batchSize: number): Promise<Work> {
    const { prisma } = this.database;
    const sweep = await prisma.outbox.findFirst({
      select: { revision: true, sweptTo: true },
      where: { sweep: true },
      orderBy: { revision: 'asc' },
    });
    if (!sweep) return { productIds: [], finished: [] };
    if (sweep.sweptTo === null) await this.mergeSweepsInto(sweep.revision);
    const { revision } = sweep;
    const after = Number(sweep.sweptTo ?? BEFORE_ANY_ID);
    const [{ isOfAll, onlyMetrics }] = await prisma.$queryRaw<[{ isOfAll: boolean; onlyMetrics: boolean }]>`
      SELECT cardinality(product_ids) = 0 AS "isOfAll", only_metrics AS "onlyMetrics" FROM outbox WHERE revision = ${revision}`;
    const most = onlyMetrics ? batchSize * PATCHES_PER_WRITE : batchSize;
    const productIds = isOfAll
      ? await new ProductRows(prisma).idsAfter(after, most)
      : await this.namedAfter(revision, after, most);
    return {
      productIds,
      onlyMetrics,
      ...(productIds.length < most ? { finished: [revision] } : { finished: [], continued: revision }),
    };
  }

  /** How many products the sweep that a write left has passed. None while it waits behind another. */
  async productsSweptFor(revision: number): Promise<number> {
    const { prisma } = this.database;
    const [sweep, waiting] = await prisma.outbox.findMany({
      select: { sweptTo: true },
      where: { sweep: true, revision: { lte: revision } },
    });
    if (waiting || sweep?.sweptTo === null) return 0;
    return new ProductRows(prisma).count(sweep?.sweptTo);
  }

  /** The products that the engine has rejected. Some of them are drawn at random so that none is left behind the others. */
  async rejectedIds(most: number | null = null): Promise<number[]> {
    const rows = await this.database.prisma.$queryRaw<{ id: number }[]>`
      SELECT product_id::float8 AS id FROM index_rejections ORDER BY random() LIMIT ${most}`;
    return rows.map(({ id }) => id);
  }

  /** Also tells every process that the index has changed. A rejected product holds back its revision, but no other work. */
  async recordDone(
    { productIds, finished, continued, onlyMetrics }: Work,
    rejections: readonly Rejection[],
  ): Promise<void> {
    const rejected = new Map(
      rejections.map(({ productId, message }) => [productId, toStorableText(message)]),
    );
    const accepted = onlyMetrics ? [] : productIds.filter((id) => !rejected.has(id));
    // Work that no write is waiting for holds back no revision.
    const revisions = [...finished, continued ?? Number.MAX_SAFE_INTEGER];
    await this.database.prisma.$transaction(async (queries) => {
      await queries.$executeRaw`
        WITH accepted AS (DELETE FROM index_rejections WHERE product_id = ${anyId(accepted)})
        INSERT INTO index_rejections (product_id, revision, message)
        SELECT id, ${Math.min(...revisions.map(Number))}::bigint, message
        FROM unnest(${idArray([...rejected.keys()])}, ${[...rejected.values()]}::text[]) AS given (id, message)
        ON CONFLICT (product_id) DO UPDATE
        SET message = excluded.message, revision = least(index_rejections.revision, excluded.revision)`;
      await queries.outbox.deleteMany({ where: { revision: { in: [...finished] } } });
      if (continued !== undefined) {
        await queries.outbox.updateMany({
          where: { revision: continued },
          data: { sweptTo: BigInt(productIds.at(-1) ?? 0) },
        });
      }
      await queries.searchIndex.updateMany({ data: { version: { increment: 1 } } });
      await announceChange(queries);
    });
  }

  private async namedAfter(revision: bigint, after: number, most: number): Promise<number[]> {
    const named = await this.database.prisma.$queryRaw<{ id: bigint }[]>`
      SELECT id FROM outbox, unnest(product_ids) AS id
      WHERE revision = ${revision} AND id > ${String(after)}::bigint ORDER BY id LIMIT ${most}`;
    return named.map(({ id }) => Number(id));
  }

  /** A sweep that is about to begin does the work of all that wait behind it, so a burst of writes costs one pass. */
  private async mergeSweepsInto(revision: bigint): Promise<void> {
    await this.database.prisma.$executeRaw`
      WITH later AS (DELETE FROM outbox WHERE sweep AND revision > ${revision} RETURNING *),
           merged AS (SELECT * FROM later UNION ALL SELECT * FROM outbox WHERE revision = ${revision})
      UPDATE outbox SET only_metrics = (SELECT bool_and(only_metrics) FROM merged), product_ids = CASE WHEN EXISTS (SELECT FROM merged WHERE cardinality(product_ids) = 0) THEN '{}'
                                           ELSE ARRAY(SELECT DISTINCT unnest(product_ids) FROM merged) END
      WHERE revision = ${revision}`;
  }
}
