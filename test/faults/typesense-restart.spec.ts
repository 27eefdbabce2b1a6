import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { product, where } from '../support/products.js';
import type { Shop } from '../support/shop.js';
import { TypesenseProcess } from '../support/typesense.js';
import { Load } from './load.js';
import { newStore, serveInProcess, typesenseBinary } from './stores.js';

const binary = typesenseBinary();

describe.skipIf(!binary)('a Typesense that is killed', () => {
  const PRODUCTS = 500;
  let node: TypesenseProcess;
  let shop: Shop;

  beforeAll(async () => {
    [node] = await TypesenseProcess.prepare(binary!);
    await node.start();
    await node.healthy();
    shop = await serveInProcess(await newStore([node.url], node.apiKey));
    await shop.save(Array.from({ length: PRODUCTS }, (_, index) => product(index + 1)));
  });
  afterAll(async () => {
    await shop?.server.close();
    await node.remove();
  });

  it.each([
    ['and started again keeps its index, and gives no wrong answer meanwhile', false],
    ['and wiped is noticed and filled again, and never served as an empty shop', true],
  ])('%s', async (_, isWiped) => {
    const load = await Load.start(shop);
    load.alsoBrowse(where(`id <= ${PRODUCTS}`), ({ totalResults }) => expect(totalResults).toBe(PRODUCTS));
    const { name } = await shop.admin('GET', '/index');
    await (isWiped ? node.wipe() : node.kill());
    await load.until({ refusedReads: 1, writes: 2 });
    await node.start();
    await load.finish();
    expect((await shop.admin('GET', '/index')).name === name).toBe(!isWiped);
    expect(load.counts.refusedWrites).toBe(0);
    expect((await shop.tryStorefront('/search/product/1')).body.results).not.toEqual([]);
  });
});
