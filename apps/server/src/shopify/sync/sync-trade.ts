import type { CatalogBody, Configuration } from '@planogram/configuration';
import { chunksOf } from '@planogram/pacing';
import {
  confirmGone,
  digitsOf,
  gidOf,
  readTrade,
  type ShopCatalog,
  type ShopLocation,
} from '@planogram/shopify';
import type { SyncRun } from '../sync-run.js';

const LOCATIONS_AT_ONCE = 100;

/** Everything is read before anything is written, so a failure leaves every buyer as they were. */
export async function syncTrade(run: SyncRun): Promise<void> {
  const { catalogs, locations } = await readTrade(run.client, run.memory);
  // First, so that nobody sees in a catalog what is meant for its next buyers.
  await withdraw(run, locations);
  for (const catalog of catalogs) {
    const id = digitsOf(catalog.id);
    await run.write(async (write) => {
      await run.records('catalogs', write).claim(new Map([[id, catalog.id]]), run.startedAt);
      const [stored, body] = [
        write.configuration.body('catalogs', id),
        catalogBodyOf(catalog, write.configuration),
      ];
      if ((await run.save(write, 'catalogs', id, body)) || !stored) return;
      // One that is refused keeps its prices, but not what Shopify has withdrawn.
      const published = new Set(catalog.productIds);
      const products = stored.products?.filter(({ productId }) => published.has(productId));
      await run.save(write, 'catalogs', id, { ...stored, status: body.status, products });
    });
  }
  const synced = await run.records('catalogs').existing();
  for (const batch of chunksOf(locations, LOCATIONS_AT_ONCE)) await saveLocations(run, batch, synced);
  run.count = catalogs.length + locations.length;
  await removeIfGone(run, 'catalogs', [
    ...(await run.records('catalogs').existing({ unreadSince: run.startedAt })).values(),
  ]);
}

/** Removes the locations that are gone, and takes from the others the catalogs that they have lost. */
async function withdraw(run: SyncRun, locations: readonly ShopLocation[]): Promise<void> {
  const granted = new Map(locations.map(({ id, catalogIds }) => [digitsOf(id), catalogIds.map(digitsOf)]));
  const unlisted = [...(await run.records('company-locations').existing()).keys()].filter(
    (id) => !granted.has(id),
  );
  await removeIfGone(
    run,
    'company-locations',
    unlisted.map((id) => gidOf('CompanyLocation', id)),
  );
  const synced = await run.records('catalogs').existing();
  await run.write(async (write) => {
    for (const [id, kept] of granted) {
      const stored = write.configuration.body('company-locations', id);
      const catalogs = stored?.catalogs.filter((catalog) => !synced.has(catalog) || kept.includes(catalog));
      if (catalogs) await run.save(write, 'company-locations', id, { ...stored, catalogs });
    }
  });
}

export async function removeIfGone(
  run: SyncRun,
  kind: 'catalogs' | 'company-locations',
  gids: readonly string[],
): Promise<void> {
  const ids = (await confirmGone(run.client, gids)).map(digitsOf);
  if (ids.length === 0) return;
  await run.write(async (write) => {
    const known = await run.records(kind, write).existing({ ids });
    for (const id of await run
      .records(kind, write)
      .claim(new Map(ids.map((each) => [each, null])), run.startedAt))
      if (known.has(id)) await run.remove(write, kind, id);
  });
}

/** Shopify knows nothing of a catalog's collections, its share in retail or its narrowing to variants, so those stay. */
function catalogBodyOf(
  { id, title, status, productIds, priceList }: ShopCatalog,
  configuration: Configuration,
): CatalogBody {
  const stored = configuration.body('catalogs', digitsOf(id));
  const narrowed = new Map(stored?.products?.map(({ productId, variantIds }) => [productId, variantIds]));
  const market = configuration.sorted('markets').find(({ body }) => body.currency === priceList?.currency);
  const keptRate =
    stored?.priceList?.currency === priceList?.currency ? stored?.priceList?.exchangeRate : undefined;
  return {
    includeRetail: false,
    ...stored,
    title,
    status: status as CatalogBody['status'],
    products: productIds.map((productId) => ({ productId, variantIds: narrowed.get(productId) })),
    priceList: priceList && { ...priceList, exchangeRate: market?.body.exchangeRate ?? keptRate },
  };
}

function saveLocations(
  run: SyncRun,
  locations: readonly ShopLocation[],
  synced: ReadonlyMap<string, string>,
): Promise<void> {
  return run.write(async (write) => {
    const latest = await run
      .records('company-locations', write)
      .claim(new Map(locations.map(({ id }) => [digitsOf(id), ''])), run.startedAt);
    for (const { id: gid, name, company, catalogIds } of locations.filter(({ id }) =>
      latest.has(digitsOf(id)),
    )) {
      const id = digitsOf(gid);
      const own =
        write.configuration
          .body('company-locations', id)
          ?.catalogs.filter((catalog) => !synced.has(catalog)) ?? [];
      await run.save(write, 'company-locations', id, {
        company,
        name,
        catalogs: [...catalogIds.map(digitsOf).sort(), ...own],
      });
    }
  });
}
