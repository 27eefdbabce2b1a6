import { Audience } from '@planogram/catalog';
import { StoreWrite, type Queries } from '@planogram/database';
import type { DemoTraffic } from '@planogram/demo';
import { recordEvents, TrafficLog } from '@planogram/signals';
import { EXPERIMENT } from '../admin/experiments/experiment.resource.js';
import { replaceBody } from '../admin/resources/save-resource.js';
import { newRequestId } from '../http/request-id.js';

const PASSERS_BY = 3;

/** Records generated answers as the storefront would have, with what shoppers did with them. */
export async function seedTraffic(write: StoreWrite, { answers, experiment }: DemoTraffic): Promise<void> {
  const { queries, revision: run, now } = write;
  const { id, body, from, to } = experiment;
  const [startedAt, stoppedAt] = [from, to].map((time) => new Date(time).toISOString());
  await replaceBody(write, EXPERIMENT, id, { ...body, status: 'stopped', run, startedAt, stoppedAt });

  const traffic = new TrafficLog(queries, Infinity, () => undefined);
  const events = answers.flatMap(({ search, arm, acts, ...answer }) => {
    const token = traffic.note({
      ...answer,
      id: newRequestId(),
      search: search && { ...search, audience: Audience.RETAIL.key, isFiltered: false },
      ...(arm && { visitorId: answer.sessionId, exposures: [{ experiment: id, run, arm }] }),
    });
    return acts.map(([type, productId], index) => ({
      event_id: `${token}-${index}`,
      event_type: type,
      timestamp: answer.at,
      session_id: answer.sessionId,
      product_id: productId,
      attribution_token: token,
    }));
  });
  await traffic.close();
  await recordEvents(queries, events, { now, timeZone: 'UTC' });
  await addPassersBy(
    queries,
    body.arms.map((arm) => arm.id),
  );
}

/** For each shopper, some more who see the same pages and send no events. Noting each would slow the start by seconds. */
async function addPassersBy(queries: Queries, arms: readonly string[]): Promise<void> {
  await queries.$executeRaw`
    UPDATE servings SET count = count * ${1 + PASSERS_BY}::int
    WHERE mark IN (SELECT mark FROM surfaces WHERE audience = 'retail' AND coalesce(collection, block_id) IS NOT NULL)`;
  await queries.$executeRaw`
    INSERT INTO exposures (experiment, run, visitor, arm, at)
    SELECT experiment, run, visitor || copy, (${arms}::text[])[1 + row_number() OVER () % ${arms.length}::int], at
    FROM exposures, generate_series(1, ${PASSERS_BY}::int) AS copy`;
}
