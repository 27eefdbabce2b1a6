#!/usr/bin/env node
import 'reflect-metadata';
import { describeFault, messageOf, Problem } from '@planogram/problems';
import { printable } from './commands/terminal.js';
import { createProgram } from './program.js';

try {
  await createProgram(process.env).parseAsync();
} catch (error) {
  const lines =
    error instanceof Problem && error.faults.length ? error.faults.map(describeFault) : [messageOf(error)];
  for (const line of lines) console.error(`planogram: ${printable(line)}`);
  process.exitCode = 1;
}
