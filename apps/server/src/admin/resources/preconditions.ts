import { applyDecorators } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import { Problem } from '@planogram/problems';
import type { FastifyReply } from 'fastify';

/** The headers by which a write refuses to replace what its caller has not seen. */
export interface Preconditions {
  readonly 'if-match'?: string;
  readonly 'if-none-match'?: string;
}

/** `revision` is undefined for something that does not exist. */
export function checkPreconditions(headers: Preconditions, revision: number | undefined): void {
  const { 'if-match': expected, 'if-none-match': unexpected } = headers;
  if (expected !== undefined && !names(expected, revision)) {
    const state = revision === undefined ? 'It does not exist' : `It is at revision ${revision}`;
    throw new Problem(
      'edit_conflict',
      `${state}, which If-Match does not name. Read it again before you change it.`,
    );
  }
  if (unexpected !== undefined && names(unexpected, revision)) {
    throw new Problem('edit_conflict', 'It already exists, which If-None-Match rules out.');
  }
}

function names(header: string, revision: number | undefined): boolean {
  const tags = header.split(',').map((tag) => tag.trim().replace(/^(?:W\/)?"(.*)"$/, '$1'));
  return revision !== undefined && (tags.includes('*') || tags.includes(String(revision)));
}

export function withEtag<Answer extends { readonly revision: number }>(
  reply: FastifyReply,
  answer: Answer,
): Answer {
  void reply.header('etag', `"${answer.revision}"`);
  return answer;
}

export function ApiPreconditions(): MethodDecorator {
  return applyDecorators(
    ApiHeader({
      name: 'If-Match',
      required: false,
      description: 'The ETag that was read; 412 if it has changed since',
    }),
    ApiHeader({ name: 'If-None-Match', required: false, description: '`*` to refuse replacing what exists' }),
  );
}
