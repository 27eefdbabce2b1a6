import { setTimeout as sleep } from 'node:timers/promises';
import { IndexRecord, isLockHeld, LOCKS, ProductRows } from '@planogram/database';
import { describeRejection } from '@planogram/engine';
import type { Environment } from '../environment.js';
import { Store } from '../runtime/store.js';
import { progressBar } from './progress-bar.js';
import { printable } from './terminal.js';

const POLL_MILLISECONDS = 250;

/** The servers do the work, so it goes on if this command is stopped. */
export async function reindex(environment: Environment): Promise<void> {
  const bar = progressBar();
  const outcome = await Store.use(environment, async ({ database, feed }, signal) => {
    const [record, products] = [new IndexRecord(database), new ProductRows(database.prisma)];
    const wanted = await record.askForRebuild();
    bar.start(await products.count(), 0);
    let told: string | undefined;
    while (await isLockHeld(database.prisma, LOCKS.server)) {
      const { asked, done, next } = await record.rebuild();
      const { index, indexedRevision, rejected } = await feed.refresh();
      if (asked < wanted) throw new Error('The rebuild has been cancelled.');
      if (done >= wanted && index && indexedRevision >= index.wholeSince)
        return `The new index ${index.name} is served.`;
      if (signal.aborted) throw new Error('Interrupted. The servers go on with the rebuild.');
      if (rejected && rejected.message !== told)
        console.error(printable(describeRejection(rejected, rejected.count)));
      told = rejected?.message;
      if (next) bar.update(await products.count(next.sweptTo));
      await sleep(POLL_MILLISECONDS);
    }
    return 'No server is running. The next one to start builds the new index.';
  }).finally(() => bar.stop());
  console.log(outcome);
}

export async function cancelReindex(environment: Environment): Promise<void> {
  await Store.use(environment, ({ database }) => new IndexRecord(database).cancelRebuild());
  console.log('No new index is being built. The served one stays.');
}
