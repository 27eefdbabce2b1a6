import { messageOf, toStorableText } from '@planogram/problems';
import { readShop, type BulkMemory, type Shop, type ShopifyClient } from '@planogram/shopify';
import { DAY } from '@planogram/signals';
import type { Store } from '../runtime/store.js';
import { SyncRun } from './sync-run.js';
import { requestTasks, type TaskName } from './requests.js';
import { requireSameShop, type TaskResult } from './task-result.js';
import type { Task } from './tasks.js';

const MINUTE = 60_000;
const LONGEST_BACKOFF_MINUTES = 60;
// It is later than any request, so one that comes during a run is told apart.
const WHILE_RUNNING = new Date('9999-01-01');

/** When to try again: the wait doubles with each failure, up to an hour. */
export function backoffAfter(failures: number, firstMilliseconds: number): Date {
  return new Date(Date.now() + Math.min(LONGEST_BACKOFF_MINUTES * MINUTE, firstMilliseconds * 2 ** failures));
}

/** Runs the tasks that are due, keeping in the database what a restart needs to go on with one. */
export class TaskRunner {
  private hasReviewed = false;

  constructor(
    private readonly store: Store,
    private readonly client: ShopifyClient,
    readonly tasks: readonly Task[],
    /** The settings that decide what the tasks read. */
    private readonly settings: string,
    private readonly onError: (error: unknown) => void,
  ) {}

  private get rows(): Store['database']['prisma']['shopifyTask'] {
    return this.store.database.prisma.shopifyTask;
  }

  async request(names = this.tasks.map(({ name }) => name)): Promise<void> {
    await requestTasks(this.store.database.prisma, names);
  }

  async checkedShop(): Promise<Shop> {
    const shop = await readShop(this.client);
    await requireSameShop(this.store.database.prisma, shop);
    return shop;
  }

  /** People restart to change a setting, and expect to see its effect at once. */
  private async reviewAfterStart(): Promise<void> {
    const outdated = (await this.rows.findMany()).filter(
      ({ error, result }) => error !== null || (result as TaskResult).settings !== this.settings,
    );
    await this.request(outdated.filter(({ startedAt }) => !startedAt).map(({ name }) => name as TaskName));
    this.hasReviewed = true;
  }

  /** Runs the task of a lane that has been due longest or was cut off, and says whether there was one. */
  async runNext(lane: Task['lane']): Promise<boolean> {
    if (!this.hasReviewed) await this.reviewAfterStart();
    const rows = new Map((await this.rows.findMany()).map((row) => [row.name, row]));
    const dueSince = ({ name }: Task): number => {
      const row = rows.get(name);
      return (row?.startedAt ?? row?.dueAt)?.getTime() ?? 0;
    };
    const due = this.tasks.filter(
      (task) => dueSince(task) <= Date.now() && (!task.after || rows.get(task.after)?.succeededAt),
    );
    const isDue = (name: TaskName): boolean => due.some((task) => task.name === name);
    const [task] = due
      .filter(({ lane: own, behind = [] }) => own === lane && !behind.some(isDue))
      .sort((left, right) => dueSince(left) - dueSince(right));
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
    const end = async (data: object, dueAt: Date, followers: readonly Task[] = []): Promise<void> => {
      await this.store.database.prisma.$transaction([
        this.rows.update({ where, data: { ...data, startedAt: null, checkpoint: {} } }),
        this.rows.updateMany({ where: { ...where, dueAt: WHILE_RUNNING }, data: { dueAt } }),
        requestTasks(
          this.store.database.prisma,
          followers.map(({ name }) => name),
        ),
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
        settings: this.settings,
        startedAt: startedAt.toISOString(),
        count: run.count,
        removed: run.removed,
        problems: run.problems.map(toStorableText),
        report: run.report,
      };
      const followers = this.tasks.filter(({ behind }) => behind?.includes(task.name));
      await end(
        { result, succeededAt: new Date(), failures: 0, error: null },
        next(task.everyMinutes),
        followers,
      );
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
