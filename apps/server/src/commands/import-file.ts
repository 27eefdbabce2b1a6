import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { holdsOrders, holdsTranslations } from '@planogram/importers';
import { counted } from '@planogram/problems';
import { importOrders } from '../admin/imports/import-orders.js';
import { importProducts } from '../admin/imports/import-products.js';
import type { ImportReport, OrderReport, TranslationReport } from '../admin/imports/import-report.js';
import { importTranslations } from '../admin/imports/import-translations.js';
import type { Environment } from '../environment.js';
import { Store } from '../runtime/store.js';
import { progressBar } from './progress-bar.js';
import { printProblem, printWarning } from './terminal.js';

const STEPS = 1000;

type Report = ImportReport | OrderReport | TranslationReport;

export interface ImportFlags {
  readonly dryRun?: boolean;
  readonly orders?: boolean;
  readonly translations?: boolean;
  readonly encoding?: string;
}

/** Writes to the database itself. A running server hears of it there; one that starts later finds it in the outbox. */
export async function importFile(
  environment: Environment,
  path: string,
  { dryRun, orders, translations, encoding }: ImportFlags,
): Promise<void> {
  const found = await stat(path);
  if (found.isDirectory()) throw new Error(`${path} is a folder, not a file.`);
  // A pipe can be read only once.
  const isOfOrders = orders || (found.isFile() && (await holdsOrders(createReadStream(path))));
  const isOfTranslations =
    translations || (!isOfOrders && found.isFile() && (await holdsTranslations(createReadStream(path))));
  const bar = progressBar();
  const report = await Store.use(environment, async (store, signal): Promise<Report> => {
    bar.start(STEPS, 0);
    const target = {
      store,
      actor: 'cli',
      dryRun,
      encoding,
      signal,
      onProgress: (share: number) => bar.update(share * STEPS),
    };
    if (isOfTranslations) return importTranslations(createReadStream(path), target);
    return (isOfOrders ? importOrders : importProducts)(createReadStream(path), target);
  }).finally(() => bar.stop());

  for (const note of report.warnings) printWarning(path, note);
  for (const note of 'removals' in report ? report.removals : []) printProblem(path, note);
  for (const note of report.problems) printProblem(path, note);
  const counts = countsOf(report, dryRun ? 'would change' : 'changed');
  console.log(dryRun ? `Dry run, so nothing was stored. Read ${counts}.` : `Imported ${counts}.`);
  if ('removals' in report && report.removalCount > 0)
    console.log(
      `${counted(report.removalCount, 'removal')} ${dryRun ? 'would be made' : 'made'}, as listed above.`,
    );
  if (report.problemCount === 0) return;
  console.error(
    `${counted(report.problemCount, 'problem')}. ${isOfOrders ? 'Such orders or items were left out' : `Such ${isOfTranslations ? 'translations' : 'products'} were left as they were`}.`,
  );
  process.exitCode = 1;
}

function countsOf(report: Report, changed: string): string {
  if ('orders' in report)
    return `${counted(report.orders, 'order')} with ${counted(report.items, 'item')}; ${report.cancelled} cancelled`;
  if ('translations' in report)
    return `${counted(report.translations, 'translation')}; ${report.changed} of the products and collections ${changed}`;
  return `${counted(report.products, 'product')} and ${counted(report.variants, 'variant')}; ${counted(report.changed, 'product')} ${changed}`;
}
