import { applyDecorators } from '@nestjs/common';
import { ApiOkResponse, ApiProduces } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';

/** An apostrophe keeps a spreadsheet from running text as a formula, reading it as a date or dropping its digits. An upload takes it off again. */
export function cellOf(text: string): string {
  const guarded = /^\s*[=+\-@']|^[\t\r]|^0\d+$|^\d{12,}$|^\d+([/:-]\d+){1,2}$|^\d+e\d+$/i.test(text)
    ? `'${text}`
    : text;
  return text && `"${guarded.replaceAll('"', '""')}"`;
}

export const ApiCsv = (): MethodDecorator =>
  applyDecorators(ApiProduces('text/csv'), ApiOkResponse({ schema: { type: 'string' } }));

/** Marks the reply as CSV, and gives a body that Excel reads as UTF-8. The cells must be quoted already. */
export function csvFile(reply: FastifyReply, lines: readonly string[]): string {
  void reply.type('text/csv; charset=utf-8');
  // Without the byte order mark, Excel takes it for the computer's own code page.
  return `\ufeff${lines.join('\r\n')}\r\n`;
}
