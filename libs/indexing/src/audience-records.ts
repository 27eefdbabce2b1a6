import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Audience, Catalog } from '@planogram/catalog';
import {
  buyerAudiencesOf,
  describeAudience,
  type Configuration,
  type ResourceChange,
} from '@planogram/configuration';
import type { StoreWrite } from '@planogram/database';
import { memoize } from '@planogram/problems';

const recordOf = memoize((audience: Audience) => ({
  id: hash('sha256', audience.key),
  body: describeAudience(audience),
}));

/**
 * Follows a change to catalogs, locations or the currency: has the listings of new, changed and vanished audiences
 * rewritten, and records from which revision on each audience can be served.
 */
export async function updateAudiences(write: StoreWrite, earlier: Configuration): Promise<void> {
  const { configuration, revision } = write;
  const [before, after] = [buyerAudiencesOf(earlier), buyerAudiencesOf(configuration)];
  if (before === after) return;
  const changes: ResourceChange[] = [];
  const touched = new Set<Catalog>();
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const [old, fresh] = [before.get(key), after.get(key)];
    const body = fresh ? recordOf(fresh).body : null;
    if (old === fresh || (old && isDeepStrictEqual(recordOf(old).body, body))) continue;
    for (const catalog of [old, fresh].flatMap((audience) => audience?.catalogs ?? [])) touched.add(catalog);
    const { id } = recordOf((fresh ?? old) as Audience);
    // On the same base, its listings are rewritten in place, and it sees the earlier ones meanwhile.
    const isUnbroken = old !== undefined && old.base?.key === fresh?.base?.key;
    const indexedSince =
      (isUnbroken ? earlier.all('audiences').get(id)?.indexedSince : undefined) ?? revision;
    changes.push({ kind: 'audiences', id, body, revision, indexedSince });
  }
  if (changes.length === 0) return;
  if (!isDeepStrictEqual(basesOf(before), basesOf(after))) write.reindex('all');
  for (const { products, priceList } of touched) {
    write.reindex({ productIds: [...products.keys()], variantIds: [...(priceList?.prices.keys() ?? [])] });
  }
  await write.saveResources(changes);
}

function basesOf(audiences: ReadonlyMap<string, Audience>): Set<string> {
  return new Set([...audiences.values()].flatMap(({ base }) => base?.key ?? []));
}
