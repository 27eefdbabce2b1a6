export interface DemoOptions {
  readonly seed: number;
  /** Milliseconds since 1970. Every date in the shop is relative to it. */
  readonly now: number;
}
