import { randomBytes } from 'node:crypto';
import { lstat, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf } from '@planogram/problems';

/** Writes a file that only its owner can read. An earlier one stays until the new one is whole and on the disk. */
export async function replaceFile(path: string, contents: AsyncIterable<Buffer>): Promise<void> {
  // A rename would put the file in the place of a device, a pipe or a link.
  if ((await lstat(path).catch(() => undefined))?.isFile() === false)
    throw new Error(`${path} exists, and is not a plain file.`);
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const file = await open(draft, 'wx', 0o600).catch((cause: unknown) => {
    throw new Error(`${path} cannot be written: ${messageOf(cause)}`, { cause });
  });
  try {
    await writeFile(file, contents);
    await file.sync();
    await file.close();
    await rename(draft, path);
  } catch (error) {
    await file.close();
    await rm(draft, { force: true });
    throw error;
  }
  // Windows and some file systems cannot sync a folder.
  await syncFolder(dirname(path)).catch(() => undefined);
}

async function syncFolder(path: string): Promise<void> {
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
