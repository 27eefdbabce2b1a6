import { Database, Prisma, type Queries } from '@planogram/database';
import type { Segment } from '../surface.js';
import { dateOf, runsOf, splitIntoDays, startOfDay, type Span } from './calendar.js';
import {
  countTraffic,
  earliestTraffic,
  MEASURES,
  prepareForCounting,
  type Measure,
  type TallyKind,
} from './count-traffic.js';
import { IS_STALE } from './tally-days.js';
/** A total for each measure. */
export type Sums = Readonly<Record<Measure, number>>;
/** The totals of one query, collection, rule or other thing that is reported on. */
export type Tally = Sums & { readonly id: string };

export const NO_SUMS = Object.fromEntries(Object.keys(MEASURES).map((name) => [name, 0])) as Sums;
const SUMS = Prisma.raw(
  Object.entries(MEASURES)
    .map(([name, column]) => `coalesce(sum(${column}), 0)::float8 AS "${name}"`)
    .join(),
);

/** The sums of one period, from the days that are stored and from the traffic itself for the rest. */
export class Tallies {
  private constructor(
    /** For further reads that must see the same moment as the sums. */
    readonly queries: Queries,
    private readonly rows: Prisma.Sql,
    private readonly timeZone: string,
  ) {}

  /** Periods that do not overlap, all read at one moment. */
  static read<const Periods extends readonly Span[], Result>(
    database: Database,
    {
      periods,
      timeZone,
      segment = {},
    }: { readonly periods: Periods; readonly timeZone: string; readonly segment?: Segment },
    use: (...tallies: { readonly [Index in keyof Periods]: Tallies }) => Promise<Result>,
  ): Promise<Result> {
    return database.atOneMoment(async (queries) => {
      await prepareForCounting(queries);
      await queries.$executeRaw`CREATE TEMPORARY TABLE fresh_tallies (LIKE report_tallies) ON COMMIT DROP`;
      const narrowed = (['market', 'device', 'audience'] as const).flatMap((name) =>
        segment[name] === undefined ? [] : Prisma.sql`${Prisma.raw(name)} = ${segment[name]}`,
      );
      const tallies: Tallies[] = [];
      for (const period of periods) {
        const stored = (await countWhatIsMissing(queries, period, timeZone)).map(({ from }) =>
          new Date(from).toISOString(),
        );
        const isInside = Prisma.sql`day >= ${new Date(period.from)} AND day < ${new Date(period.to)}`;
        const rows = Prisma.sql`(
          SELECT * FROM (SELECT * FROM report_tallies WHERE day = ANY(${stored}::text[]::timestamptz[]) UNION ALL TABLE fresh_tallies) AS every
          WHERE ${Prisma.join([isInside, ...narrowed], ' AND ')}) AS tallies`;
        tallies.push(new Tallies(queries, rows, timeZone));
      }
      return use(...(tallies as { readonly [Index in keyof Periods]: Tallies }));
    });
  }

  /** Those with the most of some measures, of which the first decides first. */
  async top(kind: TallyKind, by: readonly Measure[], limit: number): Promise<Tally[]> {
    const rows = await this.queries.$queryRaw<{ id: string }[]>`
      SELECT id FROM ${this.rows} WHERE kind = ${kind} GROUP BY id
      ORDER BY ${Prisma.raw(by.map((name) => `coalesce(sum(${MEASURES[name]}), 0) DESC`).join())}, id LIMIT ${limit}`;
    const ids = rows.map(({ id }) => id);
    const sums = await this.of(kind, ids);
    return ids.map((id) => ({ ...(sums.get(id) ?? NO_SUMS), id }));
  }

  /** By id, those that have any traffic. */
  async of(kind: TallyKind, ids: readonly string[]): Promise<Map<string, Sums>> {
    const rows = await this.queries.$queryRaw<Tally[]>`
      SELECT id, ${SUMS} FROM ${this.rows} WHERE kind = ${kind} AND id = ANY(${ids}::text[]) GROUP BY id`;
    return new Map(rows.map(({ id, ...sums }) => [id, sums]));
  }

  async total(kind: TallyKind): Promise<Sums> {
    const [sums] = await this.queries.$queryRaw<
      [Sums]
    >`SELECT ${SUMS} FROM ${this.rows} WHERE kind = ${kind}`;
    return sums;
  }

  /** By date in the store's time zone, the days that have any traffic. */
  async byDay(kind: TallyKind): Promise<Map<string, Sums>> {
    const starts = await this.queries.$queryRaw<
      { day: Date }[]
    >`SELECT DISTINCT day FROM ${this.rows} WHERE kind = ${kind}`;
    const instants = starts.map(({ day }) => day.toISOString());
    const dates = starts.map(({ day }) => dateOf(day.getTime(), this.timeZone));
    const rows = await this.queries.$queryRaw<(Sums & { date: string })[]>`
      SELECT date, ${SUMS} FROM ${this.rows} JOIN unnest(${instants}::text[]::timestamptz[], ${dates}::text[]) AS dates (day, date) USING (day)
      WHERE kind = ${kind} GROUP BY date`;
    return new Map(rows.map(({ date, ...sums }) => [date, sums]));
  }
}

/** Fills `fresh_tallies` with what is not stored of a period, and gives what is. */
async function countWhatIsMissing(queries: Queries, period: Span, timeZone: string): Promise<Span[]> {
  const earliest = await earliestTraffic(queries);
  if (earliest === undefined) return [];
  const current = await queries.$queryRaw<{ day: Date; until: Date }[]>`
    SELECT day, until FROM report_days WHERE day >= ${new Date(period.from)} AND until <= ${new Date(period.to)} AND NOT ${IS_STALE}`;
  const ends = new Map(current.map(({ day, until }) => [day.getTime(), until.getTime()]));
  const [stored, missing]: [Span[], Span[]] = [[], []];
  const busy = { from: Math.max(period.from, startOfDay(earliest, timeZone)), to: period.to };
  for (const { from, to } of splitIntoDays(busy, timeZone)) {
    const end = ends.get(from) ?? Infinity;
    if (end <= to) stored.push({ from, to: end });
    if (end !== to) missing.push({ from: end < to ? end : from, to });
  }
  for (const spans of runsOf(missing))
    await queries.$executeRaw`INSERT INTO fresh_tallies ${countTraffic(spans)}`;
  return stored;
}
