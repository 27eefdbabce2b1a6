import { Command, Option } from 'commander';
import type { RestoreFlags } from './commands/backup.js';
import type { ApplyFlags } from './commands/config.js';
import type { ImportFlags } from './commands/import-file.js';
import { readEnvironment } from './environment.js';
import type { BasketEvaluation } from './evaluation/evaluate-baskets.js';
import type { SearchEvaluation } from './evaluation/evaluate-search.js';
import type { SessionEvaluation } from './evaluation/evaluate-sessions.js';
import { VERSION } from './version.js';

// A command's code is loaded when it is run, since the whole server takes seconds to load.

/** The commands of `planogram`, which take their settings from these variables. */
export function createProgram(variables: NodeJS.ProcessEnv): Command {
  const program = new Command()
    .name('planogram')
    .description('A search and merchandising server for Shopify and headless stores')
    .version(VERSION);

  program
    .command('serve')
    .description('serve the storefront and admin APIs')
    .option('--demo', 'fill an empty store with a generated shop')
    .action(async ({ demo }: { demo?: boolean }) =>
      (await import('./commands/serve.js')).serve(readEnvironment(variables), demo === true),
    );

  program
    .command('import')
    .description(
      'load products, orders or translations from a Shopify or Matrixify export or a Google Merchant feed, whether or not a server is running',
    )
    .argument('<file>')
    .option('--dry-run', 'report what would happen, and store nothing')
    .option('--orders', 'read it as orders, where its columns do not say so')
    .addOption(new Option('--translations', 'read it as translations, as from a pipe').conflicts('orders'))
    .addOption(encodingOption())
    .action(async (file: string, flags: ImportFlags) =>
      (await import('./commands/import-file.js')).importFile(readEnvironment(variables), file, flags),
    );

  program
    .command('reindex')
    .description('have the running servers build a new index, and swap it in with no gap')
    .option('--cancel', 'give up the rebuild that is under way')
    .action(async ({ cancel }: { cancel?: boolean }) => {
      const { reindex, cancelReindex } = await import('./commands/reindex.js');
      await (cancel ? cancelReindex : reindex)(readEnvironment(variables));
    });

  const shopify = program.command('shopify').description('work with the connected shop');

  shopify
    .command('check')
    .description(
      'name missing scopes and settings, and compare a sample of what is served with what Shopify says',
    )
    .option('--json', 'print the report as JSON')
    .action(async (flags: { json?: boolean }) =>
      (await import('./commands/shopify-check.js')).checkShopify(readEnvironment(variables), flags),
    );

  shopify
    .command('kit')
    .description("write the theme kit into a folder, as an app for Shopify's CLI to deploy")
    .argument('<folder>')
    .action(async (folder: string) =>
      (await import('./commands/shopify-kit.js')).writeKit(readEnvironment(variables), folder),
    );

  shopify
    .command('pixel')
    .description("turn on the theme kit's web pixel, or change its settings")
    .argument('<token>', 'the name of the storefront token that it sends events with')
    .action(async (token: string) =>
      (await import('./commands/shopify-pixel.js')).turnOnPixel(readEnvironment(variables), token),
    );

  const config = program
    .command('config')
    .description(
      'move rules, breakouts, filter sets, blocks, attributes, sort orders and synonyms as one file',
    );

  config
    .command('export')
    .description('write the configuration to a file, or to standard output')
    .argument('[file]')
    .action(async (file?: string) =>
      (await import('./commands/config.js')).exportToFile(readEnvironment(variables), file),
    );

  config
    .command('apply')
    .description('show how a file differs from the store, and make the store match it, all or nothing')
    .argument('<file>')
    .option('--dry-run', 'only show the changes')
    .option('-y, --yes', 'do not ask first')
    .action(async (file: string, flags: ApplyFlags) =>
      (await import('./commands/config.js')).applyFile(readEnvironment(variables), file, flags),
    );

  program
    .command('backup')
    .description('write the whole store to a file, whether or not a server is running')
    .argument('<file>')
    .action(async (file: string) =>
      (await import('./commands/backup.js')).backUpToFile(readEnvironment(variables), file),
    );

  program
    .command('restore')
    .description('load a backup, all or nothing, while no server is running')
    .argument('<file>')
    .option('--replace', 'discard what the store holds')
    .action(async (file: string, flags: RestoreFlags) =>
      (await import('./commands/backup.js')).restoreFromFile(readEnvironment(variables), file, flags),
    );

  const evaluate = program
    .command('evaluate')
    .description('score Planogram on your own data, in a store of its own');

  evaluate
    .command('baskets')
    .description('score frequently bought together on a CSV or .xlsx file of order, time and items')
    .argument('<file>')
    .option('--split <time>', 'learn from the baskets before it; by default, the first nine tenths')
    .addOption(encodingOption())
    .action(async (file: string, options: BasketEvaluation) =>
      (await import('./evaluation/evaluate-baskets.js')).evaluateBaskets(
        readEnvironment(variables),
        file,
        options,
      ),
    );

  evaluate
    .command('sessions')
    .description(
      'score "for you" and personalized sorting on a CSV or .xlsx file of session, product and time',
    )
    .argument('<file>')
    .option('--split <time>', 'learn from the sessions before it; by default, all but the last day')
    .addOption(encodingOption())
    .action(async (file: string, options: SessionEvaluation) =>
      (await import('./evaluation/evaluate-sessions.js')).evaluateSessions(
        readEnvironment(variables),
        file,
        options,
      ),
    );

  evaluate
    .command('search')
    .description('score text search on a CSV or .xlsx file of query, product and grade')
    .argument('<file>')
    .option(
      '--products <file>',
      'the catalog whose handles or ids it names; by default, its own products are titles',
    )
    .option('--min-judged <count>', 'ask only the queries with so many judged products', Number, 1)
    .addOption(encodingOption())
    .action(async (file: string, options: SearchEvaluation) =>
      (await import('./evaluation/evaluate-search.js')).evaluateSearch(
        readEnvironment(variables),
        file,
        options,
      ),
    );

  return program;
}

function encodingOption(): Option {
  return new Option(
    '--encoding <name>',
    'that of a file which is not in Unicode, such as windows-1250; by default it is detected',
  );
}
