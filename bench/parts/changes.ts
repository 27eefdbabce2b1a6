import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { atMost } from '../report.js';
import type { ServedStore } from '../served-store.js';
import { percentile, secondsTaken, timeDuring } from '../timing.js';

const CHANGES = 20;
const IMPORTED_SHARE = 0.1;
// On Typesense a whole rebuild takes as long as the first load.
const LONGEST_REBUILD_SECONDS = 120;

/** A product outside the collection, so that the pages' answers stay the same. */
const outsiderOf = ({ store }: ServedStore) =>
  store.products.find((product) => !store.members.includes(product))!;

let stock = 1000;

export async function restock(server: ServedStore): Promise<void> {
  const product = outsiderOf(server);
  const [first, ...others] = product.variants;
  await server.api.save([{ ...product, variants: [{ ...first, inventory_quantity: ++stock }, ...others] }]);
}

/** From sending a new price until a filter finds the product by it. */
export async function timeOneChange(servers: ServedStore[]): Promise<void> {
  for (const server of servers) {
    const product = outsiderOf(server);
    const times: number[] = [];
    for (let price = 50_001; times.length < CHANGES; price++) {
      const changed = {
        ...product,
        variants: product.variants.map((variant) => ({ ...variant, price: `${price}.00` })),
      };
      const request = { filter_group: `price = ${price}` };
      const serve = async () => {
        await server.api.save([changed]);
        while ((await server.api.browse('all', request)).totalResults === 0) await sleep(5);
      };
      times.push(await secondsTaken(serve));
      assert.deepEqual(await server.api.ids('all', request), [product.id]);
    }
    await server.api.save([product]);
    console.log(
      `${server.name}: a price change is served after a median of ${percentile(times, 0.5).toFixed(2)} s`,
    );
    atMost(
      `${server.name}: seconds until the slowest of ${CHANGES} price changes is served`,
      Math.max(...times),
      1,
    );
  }
}

export async function timeImport(servers: ServedStore[]): Promise<void> {
  for (const server of servers) {
    const [{ products }, importedAt] = [server.store, new Date().toISOString()];
    const changed = products
      .slice(-products.length * IMPORTED_SHARE)
      .map((product) =>
        JSON.stringify({ ...product, body_html: `${product.body_html}<p>Imported at ${importedAt}.</p>` }),
      );
    const file = Buffer.from(changed.join('\n'));
    const { seconds, p99 } = await timeDuring(server.targetFor(), async () => {
      assert.equal((await server.postAsAdmin('/imports/products', file)).changed, changed.length);
      await server.settle();
    });
    console.log(
      `${server.name}: a file of ${changed.length} changed products is served after ${seconds.toFixed(0)} s`,
    );
    atMost(`${server.name}: the page's p99 in ms during an import`, p99, 100);
  }
}

export async function timeRebuild(servers: ServedStore[]): Promise<void> {
  for (const server of servers) {
    let status = await server.api.admin('POST', '/index/rebuild');
    const end = server.typesense ? performance.now() + LONGEST_REBUILD_SECONDS * 1000 : Infinity;
    const { seconds, p99 } = await timeDuring(server.targetFor(), async () => {
      while (status.rebuilding && performance.now() < end)
        status = await sleep(1000).then(() => server.api.admin('GET', '/index'));
    });
    console.log(
      `${server.name}: the rebuild ${status.rebuilding ? 'goes on' : 'is done'} after ${seconds.toFixed(0)} s, with ${server.peakMebibytes.toFixed(0)} MiB at most`,
    );
    atMost(`${server.name}: the page's p99 in ms during a rebuild`, p99, 100);
  }
}
