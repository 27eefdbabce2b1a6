import type { Currency } from './money.js';

declare const resolved: unique symbol;

/**
 * Who is looking: it decides which variants exist and what they cost. Only this library can make one,
 * and no listing can be made, nor an engine searched, without one.
 */
export interface Scope {
  readonly [resolved]: true;
  /** What an index tags this scope's listings with. */
  readonly key: string;
  readonly currency: Currency;
  readonly timeZone: string;
}

export function retailScope(currency: Currency, timeZone: string): Scope {
  return { key: 'retail', currency, timeZone } as Scope;
}
