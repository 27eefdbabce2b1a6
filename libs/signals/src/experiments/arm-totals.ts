import type { Queries } from '@planogram/database';

/** What the visitors of one arm have bought. */
export interface ArmTotals {
  readonly visitors: number;
  /** The visitors with an order. */
  readonly buyers: number;
  readonly orders: number;
  readonly revenue: number;
  /** The sum of the square of each visitor's revenue. */
  readonly squares: number;
}

export const EMPTY_ARM: ArmTotals = { visitors: 0, buyers: 0, orders: 0, revenue: 0, squares: 0 };

/** By arm. An order counts for the visitor last seen in its session, if they were counted before it. `until` is in milliseconds. */
export async function armTotalsOf(
  queries: Queries,
  experiment: string,
  run: number,
  until?: number,
): Promise<Map<string, ArmTotals>> {
  // No two large sets are joined. Postgres takes a young experiment for a row or two, and would pair each order with each visitor.
  const rows = await queries.$queryRaw<(ArmTotals & { arm: string })[]>`
    WITH counted AS NOT MATERIALIZED (SELECT * FROM exposures WHERE experiment = ${experiment} AND run = ${run}),
    bought AS (
      SELECT arm, count(*) AS orders, sum((SELECT sum(amount) FROM unnest(amounts) AS amount)) AS revenue
      FROM orders, LATERAL (
        SELECT visitor FROM visits WHERE session_id = orders.session_id AND first_at <= orders.at
        ORDER BY least(visits.at, orders.at) DESC, first_at DESC, visitor LIMIT 1) AS last,
      LATERAL (SELECT arm FROM counted WHERE visitor = last.visitor AND counted.at <= orders.at LIMIT 1) AS exposed
      WHERE orders.at >= (SELECT min(at) FROM counted)
        AND orders.at <= coalesce(${until === undefined ? null : new Date(until)}::timestamptz, 'infinity')
      GROUP BY arm, visitor)
    SELECT arm, (count(*) - count(orders))::int AS visitors, count(orders)::int AS buyers, coalesce(sum(orders), 0)::int AS orders,
      coalesce(sum(revenue), 0)::float8 AS revenue, coalesce(sum(revenue * revenue), 0)::float8 AS squares
    FROM (SELECT * FROM bought UNION ALL SELECT arm, NULL, NULL FROM counted) AS each GROUP BY arm`;
  return new Map(rows.map(({ arm, ...totals }) => [arm, totals]));
}

/** Deletes the visitors that an experiment counted before its arms changed. Without a run, all of them. */
export async function forgetOtherRuns(queries: Queries, experiment: string, run = -1): Promise<void> {
  await queries.exposure.deleteMany({ where: { experiment, run: { not: run } } });
}
