import { Command } from 'commander';
import { backUpToFile, restoreFromFile, type RestoreFlags } from './commands/backup.js';
import { applyFile, exportToFile, type ApplyFlags } from './commands/config.js';
import { importFile, type ImportFlags } from './commands/import-file.js';
import { serve } from './commands/serve.js';
import { readEnvironment } from './environment.js';
import { evaluateBaskets } from './evaluation/evaluate-baskets.js';
import { evaluateSearch, type SearchEvaluation } from './evaluation/evaluate-search.js';
import { VERSION } from './http/openapi.js';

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
    .action(({ demo }: { demo?: boolean }) => serve(readEnvironment(variables), demo === true));

  program
    .command('import')
    .description(
      'load products or orders from a Shopify CSV, JSON or JSONL file, whether or not a server is running',
    )
    .argument('<file>')
    .option('--dry-run', 'report what would happen, and store nothing')
    .option('--orders', 'read it as orders, where its columns do not say so')
    .action((file: string, flags: ImportFlags) => importFile(readEnvironment(variables), file, flags));

  const config = program
    .command('config')
    .description('move rules, blocks, attributes, sort orders and synonyms as one file');

  config
    .command('export')
    .description('write them to a file, or to standard output')
    .argument('[file]')
    .action((file?: string) => exportToFile(readEnvironment(variables), file));

  config
    .command('apply')
    .description('show how a file differs from the store, and make the store match it, all or nothing')
    .argument('<file>')
    .option('--dry-run', 'only show the changes')
    .option('-y, --yes', 'do not ask first')
    .action((file: string, flags: ApplyFlags) => applyFile(readEnvironment(variables), file, flags));

  program
    .command('backup')
    .description('write the whole store to a file, whether or not a server is running')
    .argument('<file>')
    .action((file: string) => backUpToFile(readEnvironment(variables), file));

  program
    .command('restore')
    .description('load a backup, all or nothing, while no server is running')
    .argument('<file>')
    .option('--replace', 'discard what the store holds')
    .action((file: string, flags: RestoreFlags) => restoreFromFile(readEnvironment(variables), file, flags));

  const evaluate = program
    .command('evaluate')
    .description('score Planogram on your own data, in a store of its own');

  evaluate
    .command('baskets')
    .description('score frequently bought together on a CSV of order, time and items')
    .argument('<file>')
    .option('--split <time>', 'learn from the baskets before it; by default, the first nine tenths')
    .action((file: string, { split }: { split?: string }) =>
      evaluateBaskets(readEnvironment(variables), file, split),
    );

  evaluate
    .command('search')
    .description('score text search on a CSV of query, product and grade')
    .argument('<file>')
    .option(
      '--products <file>',
      'the catalog whose handles or ids it names; by default, its own products are titles',
    )
    .option('--min-judged <count>', 'ask only the queries with so many judged products', Number, 1)
    .action((file: string, options: SearchEvaluation) =>
      evaluateSearch(readEnvironment(variables), file, options),
    );

  return program;
}
