import { currencyOf, readProduct, type Currency } from '@planogram/catalog';
import { settingsOf } from '@planogram/configuration';
import type { ChangeFeed, StoreWriter } from '@planogram/database';
import { readProductFile, type ImportedItem } from '@planogram/importers';
import { describeFault, Faults, type Fault } from '@planogram/problems';
import { saveCandidates, type Limits } from '../products/save-products.js';
import { ImportReport } from './import-report.js';

const BATCH_SIZE = 250;

type ImportedProduct = Extract<ImportedItem, { kind: 'product' }>;

export interface ImportTarget {
  readonly writer: StoreWriter;
  readonly feed: ChangeFeed;
  readonly actor: string;
  readonly limits?: Limits;
}

/** Loads a product file, a transaction for each batch. A product with a problem is left as it was. */
export async function importProducts(
  file: AsyncIterable<Uint8Array>,
  target: ImportTarget,
): Promise<ImportReport> {
  const settings = settingsOf((await target.feed.refresh()).configuration);
  const currency = currencyOf(settings.currency);
  const report = new ImportReport();
  const batch: ImportedProduct[] = [];
  for await (const item of readProductFile(file, { timeZone: settings.timeZone, currency })) {
    if (item.kind === 'problem') report.addProblem(item.line, item.message);
    else if (batch.push(item) === BATCH_SIZE) await saveBatch(batch.splice(0), currency, target, report);
  }
  if (batch.length) await saveBatch(batch, currency, target, report);
  if (report.products === 0) throw report.refusal('No product could be read from the file.');
  return report;
}

async function saveBatch(
  items: readonly ImportedProduct[],
  currency: Currency,
  { writer, actor, limits }: ImportTarget,
  report: ImportReport,
): Promise<void> {
  const read = items.map((item) => {
    const faults = new Faults();
    return { item, faults, incoming: readProduct(item.product, { currency, idsRequired: false }, faults) };
  });
  const candidates = read.flatMap(({ incoming, faults }) =>
    incoming && faults.count === 0 ? [{ incoming, faults }] : [],
  );
  const { products, variants, changed } = await writer.write(actor, (write) =>
    saveCandidates(write, candidates, limits),
  );
  report.products += products;
  report.variants += variants;
  report.changed += changed;
  for (const { item, faults } of read) {
    for (const fault of faults.all) report.addProblem(lineOf(fault, item), describeFault(fault));
    for (const warning of faults.warnings) report.addWarning(item.line, warning);
  }
}

function lineOf({ path }: Fault, { line, variantLines }: ImportedProduct): number {
  const variant = /^variants\[(\d+)\]/.exec(path)?.[1];
  return (variant === undefined ? undefined : variantLines?.[Number(variant)]) ?? line;
}
