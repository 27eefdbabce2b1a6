import { Prisma, type Queries } from '@planogram/database';
import { CHECKOUT_PREFIX } from './checkouts.js';
import { EVENT_TYPES } from './events.js';
import { canonicalId } from './read-fields.js';

interface Erased {
  readonly events: number;
  readonly orders: number;
}

/** An order and the event of its checkout go together, even if they name different sessions. */
export async function eraseSession(queries: Queries, sessionId: string): Promise<Erased> {
  const [erased] = await queries.$queryRaw<[Erased]>`
    WITH erased_searches AS (DELETE FROM searches WHERE session_id = ${sessionId}),
    ${eraseVisits(Prisma.sql`ARRAY[${sessionId}]`)},
    erased_orders AS (
      DELETE FROM orders WHERE session_id = ${sessionId} OR checkout_token = ANY(ARRAY(
        SELECT substr(id, length(${CHECKOUT_PREFIX}) + 1) FROM events WHERE session_id = ${sessionId} AND type = 'checkout'))
      RETURNING checkout_token),
    erased_events AS (
      DELETE FROM events WHERE session_id = ${sessionId}
        OR id = ANY(ARRAY(SELECT ${CHECKOUT_PREFIX} || checkout_token FROM erased_orders)) RETURNING 1)
    SELECT (SELECT count(*)::int FROM erased_events) AS events, (SELECT count(*)::int FROM erased_orders) AS orders`;
  return erased;
}

/** Also what they did before signing in: all that is nobody else's in the sessions that they appear in. */
export async function eraseCustomer(queries: Queries, id: string): Promise<Erased> {
  const customer = canonicalId(id);
  const [erased] = await queries.$queryRaw<[Erased]>`
    WITH sessions AS (
      SELECT array_agg(session_id) AS ids FROM (
        SELECT session_id FROM events WHERE customer_id = ${customer}
        UNION SELECT session_id FROM searches WHERE customer_id = ${customer}
        UNION SELECT session_id FROM visits WHERE customer_id = ${customer}
        UNION SELECT events.session_id FROM orders JOIN events ON events.id = ${CHECKOUT_PREFIX} || checkout_token
          WHERE orders.customer_id = ${customer}
        UNION SELECT session_id FROM orders WHERE customer_id = ${customer}) AS known),
    ${eraseVisits(Prisma.sql`(SELECT ids FROM sessions)`)},
    erased_searches AS (
      DELETE FROM searches WHERE customer_id = ${customer}
        OR (customer_id IS NULL AND session_id = ANY((SELECT ids FROM sessions)::text[]))),
    erased_events AS (
      DELETE FROM events WHERE customer_id = ${customer}
        OR (customer_id IS NULL AND session_id = ANY((SELECT ids FROM sessions)::text[])) RETURNING 1),
    erased_orders AS (
      DELETE FROM orders WHERE customer_id = ${customer}
        OR (customer_id IS NULL AND session_id = ANY((SELECT ids FROM sessions)::text[])) RETURNING 1)
    SELECT (SELECT count(*)::int FROM erased_events) AS events, (SELECT count(*)::int FROM erased_orders) AS orders`;
  return erased;
}

/** A visitor leaves every experiment with their last session. */
function eraseVisits(sessionIds: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    erased_visits AS (DELETE FROM visits WHERE session_id = ANY(${sessionIds}::text[]) RETURNING visitor),
    erased_exposures AS (
      DELETE FROM exposures WHERE visitor IN (TABLE erased_visits)
        AND NOT EXISTS (SELECT FROM visits WHERE visitor = exposures.visitor AND session_id <> ALL(${sessionIds}::text[])))`;
}

/** Deletes older traffic and experiments' visitors. Older orders still count, but no longer say whose they were. */
export async function forgetBefore(queries: Queries, instant: number): Promise<void> {
  const at = { lt: new Date(instant) };
  await queries.event.deleteMany({ where: { type: { in: EVENT_TYPES }, at } });
  await queries.search.deleteMany({ where: { at } });
  await queries.serving.deleteMany({ where: { at } });
  await queries.exposure.deleteMany({ where: { at } });
  await queries.visit.deleteMany({ where: { at } });
  await queries.order.updateMany({
    where: {
      at,
      OR: [{ sessionId: { not: null } }, { customerId: { not: null } }, { checkoutToken: { not: null } }],
    },
    data: { sessionId: null, customerId: null, checkoutToken: null },
  });
}
