import { Readable } from 'node:stream';
import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  type PipeTransform,
} from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { MAX_FILE_BYTES } from '@planogram/importers';
import { excessOfJson, messageOf, Problem } from '@planogram/problems';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { ADMIN_BASE, SHOPIFY_WEBHOOK_PATH } from './routes.js';

interface SizeLimit {
  readonly bytes: number;
  readonly name: string;
}

const STOREFRONT_LIMIT: SizeLimit = { bytes: 256 * 2 ** 10, name: '256 KiB' };
export const ADMIN_LIMIT: SizeLimit = { bytes: 32 * 2 ** 20, name: '32 MiB' };
const FILE_LIMIT: SizeLimit = { bytes: MAX_FILE_BYTES, name: '2 GiB' };

/** Bodies are JSON whatever their content type says. An admin's is left unread until its key has been checked, and a webhook's for its signature. */
export function parseBodies(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', async (request: FastifyRequest, stream: Readable) =>
    [ADMIN_BASE, SHOPIFY_WEBHOOK_PATH].some((path) => request.routeOptions.url?.startsWith(path))
      ? stream
      : readJson(request, stream, STOREFRONT_LIMIT),
  );
}

/** A request's body, refused as soon as it is known to pass a limit. */
async function* bodyWithin(
  request: FastifyRequest,
  stream: unknown,
  limit: SizeLimit,
): AsyncGenerator<Buffer> {
  const tooLarge = (): Problem =>
    new Problem('too_large', `The body is larger than the limit of ${limit.name}.`);
  if (!(stream instanceof Readable)) return;
  if (Number(request.headers['content-length']) > limit.bytes) throw tooLarge();
  let size = 0;
  try {
    // The socket must stay open for the answer.
    for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > limit.bytes) break;
      yield chunk;
    }
  } catch (error) {
    throw new Problem('unreadable_body', `The body broke off: ${messageOf(error)}`);
  } finally {
    stream.resume();
  }
  if (size > limit.bytes) throw tooLarge();
}

async function readJson(request: FastifyRequest, stream: unknown, limit: SizeLimit): Promise<unknown> {
  const chunks: Buffer[] = [];
  for await (const chunk of bodyWithin(request, stream, limit)) chunks.push(chunk);
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks));
    const excess = excessOfJson(text);
    if (excess) throw Problem.at('', `the body ${excess}`);
    return text.trim() === '' ? {} : JSON.parse(text);
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw new Problem('unreadable_body', `The body is not JSON in UTF-8: ${messageOf(error)}`);
  }
}

const requestOf = createParamDecorator((_: unknown, context: ExecutionContext) =>
  context.switchToHttp().getRequest<FastifyRequest>(),
);
const readAdminJson: PipeTransform<FastifyRequest> = {
  transform: (request) => readJson(request, request.body, ADMIN_LIMIT),
};

/** The JSON body of an admin call. */
export const AdminBody = (): ParameterDecorator => requestOf(undefined, readAdminJson);

/** The body of an admin call that is a file. */
export function fileOf(request: FastifyRequest, limit = FILE_LIMIT): AsyncIterable<Buffer> {
  if (request.headers['content-type']?.startsWith('multipart/')) {
    throw new Problem(
      'unreadable_body',
      'Send the file itself as the body, not as a form: with curl, --data-binary @file.',
    );
  }
  return bodyWithin(request, request.body, limit);
}

export function ApiFileBody(): MethodDecorator {
  return applyDecorators(
    ApiConsumes('application/octet-stream'),
    ApiBody({ schema: { type: 'string', format: 'binary' } }),
  );
}
