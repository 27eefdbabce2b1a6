import { readProduct, type Currency } from '@planogram/catalog';
import { readProductFile, type ImportedItem } from '@planogram/importers';
import { mapPaced } from '@planogram/pacing';
import { describeFault, Faults, type Fault } from '@planogram/problems';
import { saveCandidates } from '../products/save-products.js';
import { ImportReport } from './import-report.js';
import { ImportRun, type ImportTarget } from './import-target.js';
import { MarketColumns } from './market-columns.js';

const BATCH_SIZE = 250;

type ImportedProduct = Extract<ImportedItem, { kind: 'product' }>;

/** Loads a product file, a transaction for each batch. A product with a problem is left as it was. */
export async function importProducts(
  file: AsyncIterable<Uint8Array>,
  target: ImportTarget,
): Promise<ImportReport> {
  const run = new ImportRun(target);
  const options = await run.options();
  const report = new ImportReport();
  const markets = new MarketColumns(
    target.store.feed.snapshot.configuration,
    target.mayWriteMarkets ?? true,
    report,
  );
  const items = readProductFile(file, { ...options, currencyOfMarket: (name) => markets.currencyOf(name) });
  for await (const batch of run.batches<ImportedProduct>(items, BATCH_SIZE, report))
    await saveBatch(batch, options.currency, run, report, markets);
  if (report.products === 0) throw report.refusal('No product could be read from the file.');
  if (markets.hasAny) await run.write((write) => markets.save(write));
  return report;
}

async function saveBatch(
  items: readonly ImportedProduct[],
  currency: Currency,
  run: ImportRun,
  report: ImportReport,
  markets: MarketColumns,
): Promise<void> {
  const read = await mapPaced(items, (item) => {
    const faults = new Faults();
    return { item, faults, incoming: readProduct(item.product, { currency, idsRequired: false }, faults) };
  });
  const candidates = read.flatMap(({ incoming, faults }) =>
    incoming && faults.count === 0 ? [{ incoming, faults }] : [],
  );
  const { products, variants, changed, stored } = await run.write((write) =>
    saveCandidates(write, candidates, run.target.limits),
  );
  report.products += products;
  report.variants += variants;
  report.changed += changed;
  for (const { item, faults, incoming } of read) {
    const product = incoming && stored.get(incoming);
    if (product && item.markets) markets.note(product, item.markets, item.line);
    for (const fault of faults.all) report.addProblem(lineOf(fault, item), describeFault(fault));
    for (const warning of faults.warnings) report.addWarning(item.line, warning);
  }
}

function lineOf({ path }: Fault, { line, variantLines }: ImportedProduct): number {
  const variant = /^variants\[(\d+)\]/.exec(path)?.[1];
  return (variant === undefined ? undefined : variantLines?.[Number(variant)]) ?? line;
}
