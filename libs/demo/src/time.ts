export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

export function timestamp(milliseconds: number): string {
  return `${new Date(milliseconds).toISOString().slice(0, 19)}Z`;
}
