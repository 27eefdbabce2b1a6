import { maxHeaderSize } from 'node:http';
import { Problem } from '@planogram/problems';
import { MAX_QUERY_LENGTH } from '@planogram/text';
import type { FastifyInstance } from 'fastify';
import { documentOf } from './problem-document.js';

/** Node refuses a URL or headers past its limit before there is a request, and so without a problem document. */
export function refuseLongHeaders({ server }: FastifyInstance): void {
  const document = documentOf(
    new Problem(
      'too_large',
      `The URL and headers are larger than the limit of ${maxHeaderSize / 1024} KiB. A search query must be at most ${MAX_QUERY_LENGTH} characters.`,
    ),
  );
  const body = JSON.stringify(document);
  const answer = [
    `HTTP/1.1 ${document.status} ${document.title}`,
    'content-type: application/problem+json',
    `content-length: ${Buffer.byteLength(body)}`,
    'access-control-allow-origin: *',
    'connection: close',
    '',
    body,
  ].join('\r\n');
  server.prependListener('clientError', (error: NodeJS.ErrnoException, socket) => {
    if (error.code !== 'HPE_HEADER_OVERFLOW' || !socket.writable) return;
    socket.write(answer);
    socket.destroy();
  });
}
