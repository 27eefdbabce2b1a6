import { messageOf, toStorableText } from '@planogram/problems';
import { readShop, type BulkMemory, type Shop, type ShopifyClient } from '@planogram/shopify';
import { DAY } from '@planogram/signals';
import type { Store } from '../runtime/store.js';
import { SyncRun } from './sync-run.js';
import { SHOP_TASK, type Task } from './tasks.js';

const MINUTE = 60_000;
const LONGEST_BACKOFF_MINUTES = 60;
// It is later than any request, so one that comes during a run is told apart.
const WHILE_RUNNING = new Date('9999-01-01');

export interface TaskResult {
  readonly shopId?: string;
  readonly startedAt?: string;
  readonly count?: number;
  readonly removed?: number;
  readonly problems?: string[];
  readonly missingScopes?: string[];
}

export function backoffAfter(failures: number, firstMilliseconds: number): Date {
  return new Date(Date.now() + Math.min(LONGEST_BACKOFF_MINUTES * MINUTE, firstMilliseconds * 2 ** failures));
}

/** Runs the tasks that are due, keeping in the database what a restart needs to go on with one. */
export class TaskRunner {
  constructor(
    private readonly store: Store,
    private readonly client: ShopifyClient,
    readonly tasks: readonly Task[],
    private readonly onError: (error: unknown) => void,
  ) {}

  private get rows(): Store['database']['prisma']['shopifyTask'] {
    return this.store.database.prisma.shopifyTask;
  }

  /** Has tasks run as soon as they can, after any run that is under way. */
  async request(names = this.tasks.map(({ name }) => name)): Promise<void> {
    await this.rows.updateMany({ where: { name: { in: names } }, data: { dueAt: new Date() } });
  }

  /** Refuses a shop other than the one that the store was synced from, all of whose products would seem gone. */
  async checkedShop(): Promise<Shop> {
    const [shop, row] = [
      await readShop(this.client),
      await this.rows.findUnique({ where: { name: SHOP_TASK } }),
    ];
    const { shopId = shop.id } = (row?.result ?? {}) as TaskResult;
    if (shopId !== shop.id)
      throw new Error('This store was synced from another shop. Use another database for this one.');
    return shop;
  }

  /** Runs the first task of a lane that is due or was cut off, and says whether there was one. */
  async runNext(lane: Task['lane']): Promise<boolean> {
    const rows = new Map((await this.rows.findMany()).map((row) => [row.name, row]));
    const isDue = (name: string): boolean => {
      const { startedAt = null, dueAt = new Date(0) } = rows.get(name) ?? {};
      return startedAt !== null || dueAt <= new Date();
    };
    const task = this.tasks.find(
      ({ name, after, behind, lane: own }) =>
        own === lane && isDue(name) && (!after || rows.get(after)?.succeededAt) && !(behind && isDue(behind)),
    );
    if (task) await this.run(task);
    return task !== undefined;
  }

  private async run(task: Task): Promise<void> {
    const where = { name: task.name };
    let row = await this.rows.upsert({ where, create: { ...where, dueAt: new Date() }, update: {} });
    // Shopify's results expire, and one from long ago is no longer worth having.
    if (!row.startedAt || Date.now() - row.startedAt.getTime() > DAY)
      row = await this.rows.update({
        where,
        data: { startedAt: new Date(), dueAt: WHILE_RUNNING, checkpoint: {} },
      });
    const [startedAt, earlier, checkpoint] = [
      row.startedAt as Date,
      row.result as TaskResult,
      row.checkpoint as Record<string, string | undefined>,
    ];
    const memory: BulkMemory = {
      recall: (name) => checkpoint[name],
      remember: async (name, id) =>
        void (await this.rows.update({
          where,
          data: { checkpoint: Object.assign(checkpoint, { [name]: id }) },
        })),
    };
    const end = async (data: object, dueAt: Date): Promise<void> => {
      await this.store.database.prisma.$transaction([
        this.rows.update({ where, data: { ...data, startedAt: null, checkpoint: {} } }),
        this.rows.updateMany({ where: { ...where, dueAt: WHILE_RUNNING }, data: { dueAt } }),
      ]);
    };
    try {
      const shop = await this.checkedShop();
      const missingScopes = shop.scopes.missing(task.needs);
      const next = (minutes: number): Date => new Date(Date.now() + minutes * MINUTE);
      if (missingScopes.length)
        return await end(
          { error: null, result: { ...earlier, missingScopes } },
          next(Math.min(task.everyMinutes, LONGEST_BACKOFF_MINUTES)),
        );
      const run = new SyncRun(this.store, this.client, shop, startedAt, memory);
      await task.run(run, earlier.startedAt ? new Date(earlier.startedAt) : undefined);
      const result = {
        shopId: shop.id,
        startedAt: startedAt.toISOString(),
        count: run.count,
        removed: run.removed,
        problems: run.problems.map(toStorableText),
      };
      await end({ result, succeededAt: new Date(), failures: 0, error: null }, next(task.everyMinutes));
    } catch (error) {
      // A server that is stopping leaves the run for the next one to go on with.
      if (this.client.signal.aborted) return;
      this.onError(error);
      await end(
        { error: toStorableText(messageOf(error)), failures: row.failures + 1 },
        backoffAfter(row.failures, MINUTE),
      );
    }
  }
}
