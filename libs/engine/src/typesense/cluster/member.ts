import { CatchUp, STALLED_MILLISECONDS } from './catch-up.js';
import { HEALTH, NodeFailure, SILENT_MILLISECONDS, type TypesenseNode } from './typesense-node.js';

// Every server has stopped reading from a hung node by the time that a write stops waiting for it.
const TRUSTED_MILLISECONDS = SILENT_MILLISECONDS - 500;
const REVIEW_MILLISECONDS = 500;
const CATCHING_UP_MILLISECONDS = STALLED_MILLISECONDS + 1000;

/**
 * Whether a node may be read from. Typesense calls itself healthy when up to 1,000 writes behind, as it is when it
 * replays its log after a restart. So a node that has failed, or was out of sight, must first catch up.
 */
export class Member {
  /** Why the node is not serving, unless it is only catching up. */
  failure: Error | undefined;
  private failingSince: number | undefined;
  private trustedAt = -Infinity;
  private reviewedAt = -Infinity;
  private reviewing: Promise<void> | undefined;
  private catchUp: CatchUp | undefined;

  constructor(
    readonly node: TypesenseNode,
    /** The last entry of the log that any node has committed. */
    private readonly lastEntry: () => Promise<number>,
  ) {}

  get isServing(): boolean {
    return performance.now() - this.trustedAt < TRUSTED_MILLISECONDS;
  }

  get isAboutToServe(): boolean {
    return this.catchUp
      ? performance.now() - this.catchUp.startedAt < CATCHING_UP_MILLISECONDS
      : !this.failure;
  }

  /** For how many milliseconds it has been failing, if it now says that it is not ready. */
  get unreadyFor(): number | undefined {
    const isUnready = this.failure instanceof NodeFailure && this.failure.kind === 'unready';
    return isUnready ? performance.now() - (this.failingSince ?? 0) : undefined;
  }

  fail(error: unknown): void {
    this.failure = error instanceof Error ? error : new Error(String(error));
    this.failingSince ??= performance.now();
    this.trustedAt = -Infinity;
    this.catchUp = undefined;
  }

  /** Calls prompt the reviews, so a connection that is no longer used leaves nothing running. */
  reviewIfDue(): void {
    if (performance.now() - this.reviewedAt > REVIEW_MILLISECONDS) void this.review();
  }

  review(): Promise<void> {
    return (this.reviewing ??= (this.isServing ? this.renew() : this.admit())
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.reviewing = undefined;
        this.reviewedAt = performance.now();
      }));
  }

  private async renew(): Promise<void> {
    const askedAt = performance.now();
    // This answer queues behind searches, so it is not waited for.
    this.node.read(HEALTH).catch((error: unknown) => {
      if (error instanceof NodeFailure && error.kind !== 'slow') this.fail(error);
    });
    await this.node.status();
    if (this.trustedAt > -Infinity) this.trustedAt = askedAt;
  }

  private async admit(): Promise<void> {
    if (!this.catchUp || performance.now() - this.reviewedAt > TRUSTED_MILLISECONDS) {
      await this.node.status();
      await this.node.read(HEALTH);
      this.catchUp = new CatchUp(await this.lastEntry());
      this.failure = undefined;
    }
    const askedAt = performance.now();
    const status = await this.node.status();
    if (!this.catchUp?.isReachedAt(status)) return;
    this.trustedAt = askedAt;
    this.catchUp = this.failingSince = undefined;
  }
}
