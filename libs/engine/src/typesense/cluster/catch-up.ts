import type { NodeStatus } from './typesense-node.js';

export const STALLED_MILLISECONDS = 5000;

/** Tells from a node's successive statuses when it has applied the log up to some entry. */
export class CatchUp {
  readonly startedAt = performance.now();
  private shortestQueue = Infinity;
  private shrankAt = this.startedAt;

  constructor(private readonly entry: number) {}

  isReachedAt({ committed_index: committed, queued_writes: queued }: NodeStatus): boolean {
    if (committed < this.entry) return false;
    if (queued < this.shortestQueue) [this.shortestQueue, this.shrankAt] = [queued, performance.now()];
    // Other stores can keep the queue from ever being empty. A backlog is over once it has stopped shrinking.
    return queued <= 0 || performance.now() - this.shrankAt > STALLED_MILLISECONDS;
  }
}
