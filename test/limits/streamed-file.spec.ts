import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { fileOf } from '../../apps/server/src/http/json-body.js';
import { GIB, MIB } from './bodies.js';

/** How much is passed on of an upload that is one buffer over and over. */
async function received(bytes: number, headers = {}): Promise<number> {
  const chunk = Buffer.alloc(MIB);
  function* chunks() {
    for (let left = bytes; left > 0; left -= MIB) yield chunk.subarray(0, left);
  }
  let size = 0;
  for await (const { length } of fileOf({ headers, body: Readable.from(chunks()) } as any)) size += length;
  return size;
}

it('takes a file of 2 GiB, whether or not its size is announced', async () => {
  expect(await received(2 * GIB)).toBe(2 * GIB);
  expect(await received(2 * GIB, { 'content-length': String(2 * GIB) })).toBe(2 * GIB);
});

it.each([2 * GIB + 1, 20 * GIB])('refuses %i bytes that were not announced', async (bytes) => {
  await expect(received(bytes)).rejects.toMatchObject({
    code: 'too_large',
    message: expect.stringContaining('2 GiB'),
  });
});
