import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf } from '@planogram/problems';
import { hasCode } from '../embedded/system-error.js';
import { FORMAT, isHeader, SIGNATURE, type BackupHeader } from './format.js';

const LONGEST_LINE = 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;
const NEWLINE = 0x0a;

/** Reads a backup once from start to end, so it may be a pipe. */
export class BackupReader {
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  private unread: Buffer = Buffer.alloc(0);
  private hasSignature = false;
  private failure: Error | undefined;

  constructor(readonly path: string) {
    // A failure of either stream comes out of the iterator.
    const unpacked = pipeline(
      createReadStream(path),
      createGunzip({ chunkSize: CHUNK_BYTES }),
      () => undefined,
    );
    this.chunks = unpacked[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  async header(): Promise<BackupHeader> {
    const signature = await this.line();
    const format = signature.startsWith(SIGNATURE) ? signature.slice(SIGNATURE.length) : '';
    if (!/^[1-9]\d{0,5}$/.test(format)) throw this.unreadable('it has no signature');
    this.hasSignature = true;
    if (Number(format) > FORMAT)
      throw new Error(`${this.path} has the format ${format} of a later release. Upgrade to restore it.`);
    const header = parseOrNull(await this.line());
    if (!isHeader(header)) throw this.unreadable('its header cannot be read');
    return header;
  }

  /** Those of the next table. */
  async *rows(): AsyncGenerator<Buffer> {
    for (let left = await this.length(); left > 0; left ||= await this.length()) {
      if (this.unread.length === 0) await this.readMore();
      const piece = this.unread.subarray(0, left);
      this.unread = this.unread.subarray(piece.length);
      left -= piece.length;
      yield piece;
    }
  }

  /** After the last table. Only now is the file known to be intact. */
  async end(): Promise<void> {
    if (this.unread.length > 0 || (await this.nextChunk()))
      throw this.unreadable('it goes on after its last table');
  }

  /** Throws if the file is damaged, which can show as any other fault before the checksum is reached. */
  async checkRest(): Promise<void> {
    while (await this.nextChunk());
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private async length(): Promise<number> {
    const line = await this.line();
    if (!/^\d{1,15}$/.test(line)) throw this.unreadable('the length of some rows cannot be read');
    return Number(line);
  }

  private async line(): Promise<string> {
    while (!this.unread.includes(NEWLINE)) {
      if (this.unread.length > LONGEST_LINE) throw this.unreadable('a line is too long');
      await this.readMore();
    }
    const end = this.unread.indexOf(NEWLINE);
    const line = this.unread.toString('utf8', 0, end);
    this.unread = this.unread.subarray(end + 1);
    return line;
  }

  private async readMore(): Promise<void> {
    const chunk = await this.nextChunk();
    if (!chunk) throw this.unreadable('it is cut short');
    this.unread = Buffer.concat([this.unread, chunk]);
  }

  private async nextChunk(): Promise<Buffer | undefined> {
    if (this.failure) throw this.failure;
    try {
      return (await this.chunks.next()).value;
    } catch (cause) {
      if (hasCode(cause, 'Z_BUF_ERROR')) this.failure = this.unreadable('it is cut short');
      else if (hasCode(cause, 'Z_DATA_ERROR')) this.failure = this.unreadable(messageOf(cause));
      else this.failure = new Error(`${this.path} cannot be read: ${messageOf(cause)}`, { cause });
      throw this.failure;
    }
  }

  private unreadable(reason: string): Error {
    return new Error(
      this.hasSignature
        ? `${this.path} is damaged: ${reason}.`
        : `${this.path} is not a Planogram backup, or is damaged: ${reason}.`,
    );
  }
}

function parseOrNull(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
