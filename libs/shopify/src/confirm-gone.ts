import { chunksOf } from '@planogram/pacing';
import type { ShopifyClient } from './client.js';

const MOST_NODES = 250;

/** Those of some GIDs that Shopify says do not exist. */
export async function confirmGone(client: ShopifyClient, gids: readonly string[]): Promise<string[]> {
  const gone: string[] = [];
  for (const ids of chunksOf(gids, MOST_NODES)) {
    const { nodes } = await client.query<{ nodes: unknown[] }>(
      'query Nodes($ids: [ID!]!) { nodes(ids: $ids) { id } }',
      { ids },
    );
    gone.push(...ids.filter((_, index) => nodes[index] === null));
  }
  return gone;
}
