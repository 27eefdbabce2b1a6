import { announceChange } from './change-feed.js';
import type { Database, Queries } from './database.js';
import type { Prisma } from './generated/client.js';
import type { IndexState } from './snapshot.js';
import type { StoreWrite } from './store-write.js';

const ONLY_ROW = { id: 1 };
const BEFORE_ANY_ID = -1;

/** How far rebuilding has come, with the indexes that exist beside the served one. */
interface Rebuild {
  /** Rebuilds are numbered from 1. */
  readonly asked: number;
  readonly done: number;
  /** The one that is being filled, which has the products up to `sweptTo`. */
  readonly next?: { readonly name: string; readonly sweptTo: number };
  /** The one that was served until a time, in milliseconds. */
  readonly retired?: { readonly name: string; readonly at: number };
}

/** What the database knows of which index is served, and of the rebuild that replaces it. */
export class IndexRecord {
  constructor(private readonly database: Database) {}

  /** Makes an empty index the served one, with a sweep in place of all the work that was waiting. */
  static async start(
    write: StoreWrite,
    described: Pick<IndexState, 'name' | 'engine' | 'format'>,
    keepsJournal: boolean,
  ): Promise<void> {
    const { queries, revision } = write;
    const index = {
      ...described,
      stem: described.name,
      wholeSince: revision,
      journaledSince: keepsJournal ? 0 : null,
    };
    const { rebuildsAsked = 0 } = (await queries.searchIndex.findFirst()) ?? {};
    const noRebuild = { rebuildsDone: rebuildsAsked, nextName: null, retiredName: null };
    await queries.searchIndex.upsert({
      where: ONLY_ROW,
      create: { ...ONLY_ROW, ...index, version: 0 },
      update: { ...index, ...noRebuild, version: { increment: 1 } },
    });
    await queries.outbox.deleteMany();
    await queries.indexJournal.deleteMany();
    await queries.indexRejection.deleteMany();
    await forgetLedger(queries);
    write.reindex('all');
  }

  async rebuild(): Promise<Rebuild> {
    const row = await this.database.prisma.searchIndex.findFirst();
    if (!row) return { asked: 0, done: 0 };
    const { rebuildsAsked: asked, rebuildsDone: done, nextName, retiredName } = row;
    return {
      asked,
      done,
      next: nextName === null ? undefined : { name: nextName, sweptTo: Number(row.nextSweptTo) },
      retired: retiredName === null ? undefined : { name: retiredName, at: Number(row.retiredAt) },
    };
  }

  /** Gives the rebuild's number. One that is under way already will do, as it is kept current. */
  async askForRebuild(): Promise<number> {
    return this.database.prisma.$transaction(async (queries) => {
      const [row] = await queries.$queryRaw<{ asked: number }[]>`
        UPDATE search_index SET rebuilds_asked = rebuilds_done + 1, version = version + 1 RETURNING rebuilds_asked AS asked`;
      await announceChange(queries);
      return row?.asked ?? 0;
    });
  }

  /** The indexer then deletes what it had filled. */
  async cancelRebuild(): Promise<void> {
    await this.database.prisma.$transaction(async (queries) => {
      await queries.$executeRaw`UPDATE search_index SET rebuilds_asked = rebuilds_done, version = version + 1`;
      await announceChange(queries);
    });
  }

  beginNext(name: string): Promise<void> {
    return this.announce({ nextName: name, nextSweptTo: BEFORE_ANY_ID });
  }

  async forgetNext(name: string): Promise<void> {
    await forgetLedger(this.database.prisma, name);
    await this.announce({ nextName: null });
  }

  async noteSwept(productId: number): Promise<void> {
    await this.database.prisma.searchIndex.updateMany({ data: { nextSweptTo: BigInt(productId) } });
  }

  /** Does nothing if the rebuild has been cancelled meanwhile. */
  swapIn(name: string, served: string, now: number): Promise<void> {
    const retired = { retiredName: served, retiredAt: new Date(now) };
    const isWanted = {
      nextName: name,
      rebuildsAsked: { gt: this.database.prisma.searchIndex.fields.rebuildsDone },
    };
    return this.announce({ name, nextName: null, rebuildsDone: { increment: 1 }, ...retired }, isWanted);
  }

  async forgetRetired(name: string): Promise<void> {
    await forgetLedger(this.database.prisma, name);
    await this.announce({ retiredName: null });
  }

  private async announce(
    data: Prisma.SearchIndexUpdateManyMutationInput,
    where?: Prisma.SearchIndexWhereInput,
  ): Promise<void> {
    await this.database.prisma.$transaction(async (queries) => {
      await queries.searchIndex.updateMany({ where, data: { ...data, version: { increment: 1 } } });
      await announceChange(queries);
    });
  }
}

/** Of one index, or of all. */
async function forgetLedger(queries: Queries, index?: string): Promise<void> {
  await queries.indexWord.deleteMany({ where: { index } });
  await queries.indexedProduct.deleteMany({ where: { index } });
}
