import { readProductFile } from '@planogram/importers';
import { counted } from '@planogram/problems';
import { ImportReport } from './import-report.js';
import { ImportRun, type ImportTarget } from './import-target.js';
import { MarketColumns } from './market-columns.js';
import { saveBatch, type ImportedProduct } from './save-batch.js';

const BATCH_SIZE = 250;

/** Loads a product file, a transaction for each batch. A product with a problem is left as it was. */
export async function importProducts(
  file: AsyncIterable<Uint8Array>,
  target: ImportTarget,
): Promise<ImportReport> {
  const run = new ImportRun(target);
  const report = new ImportReport();
  const options = await run.options(report);
  const markets = new MarketColumns(
    target.store.feed.snapshot.configuration,
    target.mayWriteMarkets ?? true,
    report,
  );
  const items = readProductFile(file, { ...options, currencyOfMarket: (name) => markets.currencyOf(name) });
  let undated = 0;
  for await (const batch of run.batches<ImportedProduct>(items, BATCH_SIZE, report)) {
    const saved = await run.write((write) => saveBatch(write, batch, options.currency, target.limits));
    report.changed += saved.changed;
    for (const { line, product, markets: terms, problems, warnings, removal } of saved.outcomes) {
      for (const problem of problems) report.addProblem(problem.line, problem.message);
      for (const warning of warnings) report.addWarning(warning.line, warning.message);
      if (removal) report.addRemoval(line, removal);
      if (!product) continue;
      report.products++;
      report.variants += product.variants.length;
      if (terms) markets.note(product, terms, line);
      if (product.published_at === undefined) undated++;
    }
  }
  if (report.products === 0) throw report.refusal('No product could be read from the file.');
  if (markets.hasAny) await run.write((write) => markets.save(write));
  if (undated > 0)
    report.addWarning(
      1,
      `The file gives no publication date for ${counted(undated, 'product')}, which the sort "newest" therefore lists last, in no order of age. In a table, add a column "Published At"`,
    );
  return report;
}
