import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Logger,
  parseCronItems,
  run,
  runMigrations,
  type Runner,
  type Task,
  type WorkerEvents,
} from 'graphile-worker';
import { AbandonedJobs, whileMarkedAlive } from './abandoned-jobs.js';
import { isDatabaseOutage, type Database } from './database.js';

/** Work that one of the servers does, on a schedule or when it is asked for. */
export interface Job {
  readonly name: string;
  /** A cron expression, in UTC. Without one, it only runs when it is asked for. */
  readonly schedule?: string;
  /** The signal says that the server is stopping. */
  readonly run: (signal: AbortSignal) => Promise<unknown>;
}

type ErrorHandler = (error: unknown, job?: string) => void;

const ATTEMPTS = 3;
// Jobs are announced, so polling only finds those that were put off or abandoned.
const POLL_MILLISECONDS = 2000;
const SILENT = new Logger(() => () => undefined);

/** Whether it is a cron expression that the `JobQueue` takes. */
export function isSchedule(match: string): boolean {
  try {
    return parseCronItems([{ task: 'job', match }]).length === 1;
  } catch {
    return false;
  }
}

/** Jobs in PostgreSQL. However many servers there are, one of them runs each, and another if that one dies. */
export class JobQueue {
  private runner: Runner | undefined;
  private isMigrated = false;
  private readonly stopping = new AbortController();
  private supervising: Promise<void> | undefined;

  constructor(private readonly database: Database) {}

  async start(jobs: readonly Job[], onError: ErrorHandler): Promise<void> {
    await this.startRunner(jobs, onError);
    this.isMigrated = true;
    this.supervising = this.supervise(jobs, onError);
  }

  /** Has a job run after a delay. Asking again meanwhile adds no second run. */
  async request(name: string, seconds = 0): Promise<void> {
    if (!this.isMigrated) await runMigrations({ connectionString: this.database.url, logger: SILENT });
    this.isMigrated = true;
    await this.database.prisma.$executeRaw`
      SELECT graphile_worker.add_job(${name}, run_at := now() + make_interval(secs => ${seconds}),
        max_attempts := ${ATTEMPTS}, job_key := ${name}, job_key_mode := 'preserve_run_at')`;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.supervising;
    await this.runner?.stop().catch(() => undefined);
  }

  private async startRunner(jobs: readonly Job[], onError: ErrorHandler): Promise<void> {
    const { url } = this.database;
    const events = new EventEmitter() as WorkerEvents;
    events.on('job:error', ({ error, job }) => onError(error, job.task_identifier));
    const scheduled = jobs.flatMap(({ name, schedule }) =>
      schedule ? [{ task: name, match: schedule, options: { jobKey: name, maxAttempts: ATTEMPTS } }] : [],
    );
    const tasks = jobs.map(({ name, run }): [string, Task] => [
      name,
      (_, { job }) => whileMarkedAlive(url, job.id, () => run(this.stopping.signal)),
    ]);
    this.runner = await run({
      connectionString: url,
      concurrency: 2,
      maxPoolSize: 3,
      pollInterval: POLL_MILLISECONDS,
      noHandleSignals: true,
      logger: SILENT,
      events,
      taskList: Object.fromEntries(tasks),
      parsedCronItems: parseCronItems(scheduled),
      // If a job's end cannot be recorded, this makes the runner stop. By default, the whole process would.
      preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
    });
    void this.runner.promise.catch(onError).then(() => (this.runner = undefined));
  }

  private async supervise(jobs: readonly Job[], onError: ErrorHandler): Promise<void> {
    const abandoned = new AbandonedJobs(this.database);
    const { signal } = this.stopping;
    while (await sleep(POLL_MILLISECONDS, true, { signal }).catch(() => false)) {
      try {
        await abandoned.free();
        if (!this.runner) await this.startRunner(jobs, onError);
      } catch (error) {
        if (!isDatabaseOutage(error)) onError(error);
      }
    }
  }
}
