#!/usr/bin/env node
import 'reflect-metadata';
import { describeFault, messageOf, Problem } from '@planogram/problems';
import { program } from 'commander';
import { importFile } from './commands/import-file.js';
import { serve } from './commands/serve.js';
import { readEnvironment } from './environment.js';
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
  .description('load products from a Shopify CSV, JSON or JSONL file, whether or not a server is running')
  .argument('<file>')
  .action((file: string) => importFile(readEnvironment(process.env), file));

try {
  await program.parseAsync();
} catch (error) {
  const lines =
    error instanceof Problem && error.faults.length ? error.faults.map(describeFault) : [messageOf(error)];
  for (const line of lines) console.error(`planogram: ${line}`);
  process.exitCode = 1;
}
