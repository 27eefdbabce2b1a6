#!/usr/bin/env node
import 'reflect-metadata';
import { describeFault, messageOf, Problem } from '@planogram/problems';
import { program } from 'commander';
import { applyFile, exportToFile, type ApplyFlags } from './commands/config.js';
import { importFile, type ImportFlags } from './commands/import-file.js';
import { reindex } from './commands/reindex.js';
import { serve } from './commands/serve.js';
import { printable } from './commands/terminal.js';
import { readEnvironment } from './environment.js';
import { evaluateBaskets } from './evaluation/evaluate-baskets.js';
import { evaluateSearch, type SearchEvaluation } from './evaluation/evaluate-search.js';
import { VERSION } from './http/openapi.js';

program
  .name('planogram')
  .description('A search and merchandising server for Shopify and headless stores')
  .version(VERSION);

program
  .command('serve')
  .description('serve the storefront and admin APIs')
  .option('--demo', 'fill an empty store with a generated shop')
  .action(({ demo }: { demo?: boolean }) => serve(readEnvironment(process.env), demo === true));

program
  .command('import')
  .description(
    'load products or orders from a Shopify CSV, JSON or JSONL file, whether or not a server is running',
  )
  .argument('<file>')
  .option('--dry-run', 'report what would happen, and store nothing')
  .option('--orders', 'read it as orders, where its columns do not say so')
  .action((file: string, flags: ImportFlags) => importFile(readEnvironment(process.env), file, flags));

program
  .command('reindex')
  .description('have the running servers build a new index, and swap it in with no gap')
  .action(() => reindex(readEnvironment(process.env)));

const config = program
  .command('config')
  .description('move rules, blocks, attributes, sort orders and synonyms as one file');

config
  .command('export')
  .description('write them to a file, or to standard output')
  .argument('[file]')
  .action((file?: string) => exportToFile(readEnvironment(process.env), file));

config
  .command('apply')
  .description('show how a file differs from the store, and make the store match it, all or nothing')
  .argument('<file>')
  .option('--dry-run', 'only show the changes')
  .option('-y, --yes', 'do not ask first')
  .action((file: string, flags: ApplyFlags) => applyFile(readEnvironment(process.env), file, flags));

const evaluate = program
  .command('evaluate')
  .description('score Planogram on your own data, in a store of its own');

evaluate
  .command('baskets')
  .description('score frequently bought together on a CSV of order, time and items')
  .argument('<file>')
  .option('--split <time>', 'learn from the baskets before it; by default, the first nine tenths')
  .action((file: string, { split }: { split?: string }) =>
    evaluateBaskets(readEnvironment(process.env), file, split),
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
    evaluateSearch(readEnvironment(process.env), file, options),
  );

try {
  await program.parseAsync();
} catch (error) {
  const lines =
    error instanceof Problem && error.faults.length ? error.faults.map(describeFault) : [messageOf(error)];
  for (const line of lines) console.error(`planogram: ${printable(line)}`);
  process.exitCode = 1;
}
