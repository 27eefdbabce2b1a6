import { Audience, currencyOf, locationIdOf, Scope, type Market, type StoreTerms } from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import { audienceOf, audienceRevisionsOf } from './audiences.js';
import { derivedFrom, type Configuration } from './configuration.js';
import { settingsOf } from './settings.js';
import { findMarket } from './trade.js';

const scopesOf = derivedFrom(['settings', 'inventory-locations', 'markets'], (configuration) => {
  const { currency, timeZone } = settingsOf(configuration);
  const b2bOnly = [...configuration.all('inventory-locations').values()].filter(({ body }) => body.b2bOnly);
  const store: StoreTerms = {
    currency: currencyOf(currency),
    timeZone,
    b2bOnlyLocations: new Set(b2bOnly.map(({ id }) => id)),
  };
  return { store, byAudience: new WeakMap<Audience, Map<Market | undefined, Scope>>() };
});

/** An audience's scope in a market. It is the same object for as long as nothing that it was made from changes. */
export function scopeOf(audience: Audience, market: Market | undefined, configuration: Configuration): Scope {
  const { store, byAudience } = scopesOf(configuration);
  const byMarket = entryOf(byAudience, audience, () => new Map<Market | undefined, Scope>());
  return entryOf(byMarket, market, () => new Scope(audience, market, store));
}

/** What a request says of its shopper, from which its scope is resolved. */
export interface ScopeRequest {
  /** Absent or empty at retail. */
  readonly companyLocationId?: string;
  readonly market?: string;
  readonly country?: string;
}

/** Why a shopper sees what they do, or nothing. */
export type Access = 'retail' | 'buyer' | 'unknown_location' | 'no_active_catalog' | 'being_indexed';

/** A request's scope, with the reason for it. */
export interface ResolvedScope {
  /** Its audience is `NOBODY` unless the access is retail or buyer. */
  readonly scope: Scope;
  readonly access: Access;
}

/** Who is asking. Whatever is in doubt fails closed: it sees nothing, not even what retail sees. */
export function resolveScope(
  asker: ScopeRequest,
  configuration: Configuration,
  indexedRevision: number,
): ResolvedScope {
  const location = asker.companyLocationId
    ? configuration.all('company-locations').get(locationIdOf(asker.companyLocationId))
    : undefined;
  const market = location?.body.ignoresMarkets
    ? undefined
    : findMarket(asker.market, asker.country, configuration, indexedRevision);
  const as = (access: Access, audience = Audience.NOBODY): ResolvedScope => ({
    access,
    scope: scopeOf(audience, market, configuration),
  });
  if (!asker.companyLocationId) return as('retail', Audience.RETAIL);
  if (!location) return as('unknown_location');
  const audience = audienceOf(location.body, configuration);
  if (audience === Audience.NOBODY) return as('no_active_catalog');
  // The location waits too: an index from before it joined may hold what its catalogs granted only to others.
  const since = Math.max(
    location.indexedSince,
    audienceRevisionsOf(configuration).get(audience.key) ?? Infinity,
  );
  return since <= indexedRevision ? as('buyer', audience) : as('being_indexed');
}
