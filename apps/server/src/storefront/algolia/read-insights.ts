import { hash } from 'node:crypto';
import { asList, isList, isObject, Problem, type JsonObject } from '@planogram/problems';
import { newRequestId } from '../../http/request-id.js';
import { productIdOf } from './attribute-names.js';

// InstantSearch gives this name to the hits that it has drawn. Any other view is of a product's own page.
const IMPRESSIONS = 'Hits Viewed';
const MOST_PRODUCTS = 5000;

/**
 * Algolia's events as the beacon's: one for each product. Purchases come only from orders, so they are dropped, as are
 * clicks on filters and the clients' own telemetry.
 */
export function readInsights(body: unknown, now: number): JsonObject[] {
  if (!isObject(body) || !isList(body.events)) throw Problem.at('events', 'must be a list');
  const events = body.events.filter(isObject).filter(typeOf);
  if (events.reduce((sum, { objectIDs }) => sum + asList(objectIDs).length, 0) > MOST_PRODUCTS)
    throw Problem.at('events', 'may have at most 5,000 objectIDs in all. Send them in several requests');
  return events.flatMap((event) => {
    // With its own time, an event that is sent again is the same one.
    const id = event.timestamp ? hash('sha1', JSON.stringify(event)) : newRequestId();
    const objectData = asList(event.objectData);
    return asList(event.objectIDs).map((objectId, index) => {
      const data = objectData[index];
      return {
        event_id: `${id}-${index}`,
        event_type: typeOf(event),
        timestamp: event.timestamp ?? now,
        session_id: event.userToken,
        customer_id: event.authenticatedUserToken,
        product_id: productIdOf(objectId),
        attribution_token: (isObject(data) ? data.queryID : undefined) ?? event.queryID,
      };
    });
  });
}

function typeOf({ eventType, eventSubtype, eventName }: JsonObject): string | undefined {
  if (eventType === 'click') return 'product_click';
  if (eventType === 'view') return eventName === IMPRESSIONS ? 'product_impression' : 'product_view';
  return eventType === 'conversion' && eventSubtype === 'addToCart' ? 'add_to_cart' : undefined;
}
