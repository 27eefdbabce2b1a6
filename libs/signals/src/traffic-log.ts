import { hash } from 'node:crypto';
import { Prisma, type Queries } from '@planogram/database';
import { Turns } from '@planogram/pacing';
import { entryOf, toStorableText } from '@planogram/problems';
import { Allowance } from './allowance.js';
import { canonicalId } from './read-fields.js';
import { markOf, markToken, type Surface } from './surface.js';
import { QUARTER_HOUR } from './time.js';
/** What is logged of one search, for reports and for learning from clicks. */
export interface AnsweredSearch {
  /** As reports count it. */
  readonly query: string;
  /** The key of the shopper's audience. */
  readonly audience: string;
  /** Or `LATER_PAGE`. */
  readonly results: number;
  readonly isFiltered: boolean;
  /** Whether no product had every word. */
  readonly isPartial?: boolean;
  /** Under relevance, the page's products, and how many stand before it. */
  readonly shown?: { readonly productIds: readonly number[]; readonly offset: number };
}

/** An experiment that an answer depended on. */
interface Exposure {
  readonly experiment: string;
  readonly run: number;
  readonly arm: string;
}

/** One answer of the storefront. */
export interface Answered {
  /** A ULID, of which its token is made. */
  readonly id: string;
  /** In milliseconds. */
  readonly at: number;
  /** Absent if it showed no products. */
  readonly surface?: Surface;
  readonly search?: AnsweredSearch;
  readonly sessionId?: string;
  readonly customerId?: string;
  /** Given while any experiment runs. */
  readonly visitorId?: string;
  readonly exposures?: readonly Exposure[];
  readonly origin?: number;
}

/** In place of a number of results: the answer is no new search, and is only kept so that its clicks find their query. */
export const LATER_PAGE = -1;

const WRITE_MILLISECONDS = 1000;
// While the database is down, the storefront matters more than its statistics.
const MOST_WAITING = 50_000;
const LONGEST_ID = 255;
const MOST_SHOWN = 100;

/** The rows that wait to be written, each by its key. */
class Waiting {
  readonly searches = new Map<string, object>();
  readonly surfaces = new Map<string, object>();
  readonly servings = new Map<string, { readonly at: Date; readonly mark: string; count: number }>();
  readonly exposures = new Map<string, object>();
  readonly visits = new Map<string, { readonly first_at: Date; at: Date; customer_id?: string }>();

  get size(): number {
    return this.searches.size + this.servings.size + this.exposures.size + this.visits.size;
  }
}

/** The storefront's answers, written each second so that no request waits. A crash or failed write loses those. */
export class TrafficLog {
  private waiting = new Waiting();
  private readonly searchAllowance: Allowance;
  private readonly visitAllowance: Allowance;
  private readonly turns = new Turns();
  private readonly timer: NodeJS.Timeout;

  /** `perMinute` is how many searches, and how many visits, one address may have stored. */
  constructor(
    private readonly queries: Queries,
    perMinute: number,
    onError: (error: unknown) => void,
  ) {
    [this.searchAllowance, this.visitAllowance] = [new Allowance(perMinute), new Allowance(perMinute)];
    this.timer = setInterval(() => void this.flush().catch(onError), WRITE_MILLISECONDS);
  }

  /** Gives the answer's attribution token. */
  note(answered: Answered): string {
    const { id, at, surface, search, visitorId, origin } = answered;
    const token = surface ? markToken(id, this.noteServing(surface, at)) : id;
    if (this.waiting.size >= MOST_WAITING) return token;
    if (search && this.searchAllowance.take(origin, 1, at)) this.noteSearch(token, search, answered);
    if (visitorId !== undefined && this.visitAllowance.take(origin, 1, at))
      this.noteVisit(visitorId, answered);
    return token;
  }

  flush(): Promise<void> {
    return this.turns.take(() => this.write());
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.flush().catch(() => undefined);
  }

  private noteServing(surface: Surface, time: number): string {
    const [mark, at] = [markOf(surface), time - (time % QUARTER_HOUR)];
    const { blockId, ruleIds, fellBack, ...rest } = surface;
    entryOf(this.waiting.surfaces, mark, () => ({
      ...rest,
      mark,
      block_id: blockId,
      rule_ids: ruleIds,
      fell_back: fellBack,
    }));
    entryOf(this.waiting.servings, `${at} ${mark}`, () => ({ at: new Date(at), mark, count: 0 })).count++;
    return mark;
  }

  private noteSearch(
    token: string,
    { isFiltered, isPartial, shown, ...search }: AnsweredSearch,
    { at, sessionId, customerId, origin }: Answered,
  ): void {
    this.waiting.searches.set(token, {
      ...search,
      token,
      at: new Date(at),
      session_id: storable(sessionId),
      customer_id: storable(customerId && canonicalId(customerId)),
      origin,
      is_filtered: isFiltered,
      is_partial: isPartial,
      shown: shown?.productIds.slice(0, MOST_SHOWN),
      shown_from: shown?.offset,
    });
  }

  private noteVisit(visitorId: string, { at: time, sessionId, customerId, exposures = [] }: Answered): void {
    // The id itself may follow a person across other systems, and is not needed.
    const visitor = hash('sha256', visitorId, 'base64url').slice(0, 22);
    const [at, session] = [new Date(time), storable(sessionId)];
    if (session) {
      const visit = entryOf(this.waiting.visits, `${visitor} ${session}`, () => ({
        session_id: session,
        visitor,
        first_at: at,
        at,
      }));
      visit.at = at;
      visit.customer_id ??= storable(customerId && canonicalId(customerId));
    }
    for (const exposure of exposures)
      entryOf(this.waiting.exposures, `${visitor} ${exposure.run} ${exposure.experiment}`, () => ({
        ...exposure,
        visitor,
        at,
      }));
  }

  private async write(): Promise<void> {
    const { waiting } = this;
    if (waiting.size === 0) return;
    this.waiting = new Waiting();
    // Each in the order of its key, so that two servers cannot wait for each other.
    const rowsOf = (table: Exclude<keyof Waiting, 'size'>): Prisma.Sql =>
      Prisma.sql`INSERT INTO ${Prisma.raw(table)} SELECT * FROM json_populate_recordset(NULL::${Prisma.raw(table)}, ${JSON.stringify([...waiting[table].values()])}::text::json)`;
    await this.queries.$executeRaw`
      WITH searched AS (${rowsOf('searches')} ON CONFLICT DO NOTHING),
      surfaced AS (${rowsOf('surfaces')} ORDER BY mark ON CONFLICT DO NOTHING),
      exposed AS (${rowsOf('exposures')} ORDER BY experiment, run, visitor
        ON CONFLICT (experiment, run, visitor) DO UPDATE SET at = excluded.at WHERE excluded.at < exposures.at),
      visited AS (${rowsOf('visits')} ORDER BY session_id, visitor
        ON CONFLICT (session_id, visitor) DO UPDATE SET at = greatest(excluded.at, visits.at),
          first_at = least(excluded.first_at, visits.first_at), customer_id = coalesce(visits.customer_id, excluded.customer_id))
      ${rowsOf('servings')} ORDER BY at, mark ON CONFLICT (at, mark) DO UPDATE SET count = servings.count + excluded.count`;
  }
}

function storable(id?: string): string | undefined {
  return id ? toStorableText(id.slice(0, LONGEST_ID)) : undefined;
}
