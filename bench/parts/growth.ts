import { atMost } from '../report.js';
import { ServedStore } from '../served-store.js';
import { BenchStore } from '../store.js';
import { BenchTrade } from '../trade.js';
import { load, type Loading } from './indexing.js';
import { compare } from './requests.js';

/** Compares a store with one of a tenth of its catalogs, and with one of a tenth of its products. */
export async function timeGrowth(server: ServedStore, loading: Loading, catalogCount: number): Promise<void> {
  const { name, store, typesense } = server;
  const small = new BenchStore(store.products.length / 10);
  const fewerCatalogs = new ServedStore(
    `${name}, a tenth of the catalogs`,
    store,
    new BenchTrade(store, catalogCount / 10),
    typesense,
  );
  const fewerProducts = new ServedStore(
    `${name}, a tenth of the products`,
    small,
    new BenchTrade(small, catalogCount),
    typesense,
  );
  try {
    await load(fewerCatalogs);
    const smallLoading = await load(fewerProducts);
    const pagesOf = (each: ServedStore) => [each.targetFor(), each.targetFor(each.trade.buyers[0])];
    const [pages, withFewerCatalogs, withFewerProducts] = [server, fewerCatalogs, fewerProducts].map(pagesOf);
    const comparison = await compare([...pages, ...withFewerCatalogs, withFewerProducts[0]]);
    pages.forEach((page, index) => comparison.atMost(page, 1.2, withFewerCatalogs[index]));
    comparison.atMost(pages[0], 10, withFewerProducts[0]);
    atMost(
      `${name}: ten times the products, in times the loading`,
      loading.seconds / smallLoading.seconds,
      10,
    );
    atMost(
      `${name}: ten times the products, in times the server's memory`,
      loading.mebibytes / smallLoading.mebibytes,
      10,
    );
  } finally {
    await Promise.allSettled([fewerCatalogs.remove(), fewerProducts.remove()]);
  }
}
