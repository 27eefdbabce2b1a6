import { expect } from 'vitest';
import type { Api } from '../support/api.js';
import { eventually } from '../support/eventually.js';
import { where } from '../support/products.js';
import { holdLock } from './stores.js';

const BATCH = 250;
export const IMPORTED = BATCH + 10;

/** Imports a file of two batches, has `crash` strike inside the second one's transaction, and imports it again. */
export async function interruptImport(
  server: Api,
  databaseUrl: string,
  vendor: string,
  crash: () => Promise<void>,
) {
  const row = (number: number, price = 5) => `${vendor}-${number},Item,${vendor},${price}`;
  const fileOf = (rows: string[]) => Buffer.from(['Handle,Title,Vendor,Variant Price', ...rows].join('\n'));
  const file = fileOf(Array.from({ length: IMPORTED }, (_, index) => row(index + 1)));
  const served = async () => {
    await eventually(() => server.flush());
    return (await server.browse('all', where(`vendor = "${vendor}" and price = 5`))).totalResults;
  };
  await server.admin('POST', '/imports/products', fileOf([row(IMPORTED, 4)]));
  const last = await holdLock(
    databaseUrl,
    `SELECT FROM products WHERE handle = '${vendor}-${IMPORTED}' FOR UPDATE`,
  );
  const unanswered = expect(server.tryAdmin('POST', '/imports/products', file)).rejects.toThrow(
    'fetch failed',
  );
  await last.reached();
  await Promise.all([crash(), unanswered.then(last.release)]);
  expect(await served()).toBe(BATCH);
  expect(await server.admin('POST', '/imports/products', file)).toMatchObject({
    products: IMPORTED,
    changed: IMPORTED - BATCH,
  });
  expect(await served()).toBe(IMPORTED);
}
