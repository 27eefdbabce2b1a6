import { existsSync, readFileSync } from 'node:fs';
import type { TestContext } from 'vitest';

const FOLDER = new URL('../../../shared/data/', import.meta.url);

/** A file that others published, which the repository does not hold. Skips the test where it is absent. */
export function publicFile(name: string, { skip }: TestContext): Buffer {
  const url = new URL(name, FOLDER);
  if (!existsSync(url)) skip(`the public file ${name} is absent`);
  return readFileSync(url);
}
