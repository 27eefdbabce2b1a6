import { createGunzip } from 'node:zlib';
import { messageOf, Problem } from '@planogram/problems';
import type { TemporaryFile } from './temporary-file.js';

/** Deflate expands at most a thousandfold, which bounds what one slice can hold in memory. */
const SLICE_BYTES = 16 * 1024;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/**
 * Unpacks a file and tells whether it was cut off, in which case all that came before the cut is sound.
 * Any other damage throws, as there is no telling where the wrong bytes began.
 */
export async function gunzip(
  packed: TemporaryFile,
  write: (bytes: Uint8Array) => Promise<void>,
): Promise<{ isCutOff: boolean }> {
  // Fed by hand, because a pipeline drops the output that is still buffered when an error comes.
  const stream = createGunzip();
  const output: Buffer[] = [];
  let failure: NodeJS.ErrnoException | undefined;
  let wake = (): void => undefined;
  stream.on('data', (bytes: Buffer) => output.push(bytes));
  stream.on('error', (error) => (failure = error));
  stream.on('close', () => wake());
  const step = async (start: () => void): Promise<void> => {
    if (stream.destroyed) return;
    await new Promise<void>((resolve) => {
      wake = resolve;
      start();
    });
    await write(Buffer.concat(output.splice(0)));
  };

  try {
    for await (const slice of packed.chunks(SLICE_BYTES)) await step(() => stream.write(slice, () => wake()));
    await step(() => stream.end());
    failure ??= stream.errored ?? undefined;
  } finally {
    stream.destroy();
  }
  if (failure && failure.code !== 'Z_BUF_ERROR') {
    throw new Problem('invalid', `The gzip data is damaged (${messageOf(failure)}). Pack the file again`);
  }
  return { isCutOff: failure !== undefined };
}
