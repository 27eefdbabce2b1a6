import { setTimeout as sleep } from 'node:timers/promises';

/** Tries until the attempt stops throwing. The time is a bound on waiting, not a measure of speed. */
export async function eventually<Result>(
  attempt: () => Promise<Result> | Result,
  seconds = 120,
): Promise<Result> {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(50)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
