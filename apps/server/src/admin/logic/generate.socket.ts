import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isObject, Problem, type JsonObject } from '@planogram/problems';
import websocket, { type WebSocket } from '@fastify/websocket';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { reportProblem } from '../../http/problem.filter.js';
import { ADMIN_BASE } from '../../http/routes.js';
import { Log } from '../../runtime/log.js';
import { readDto } from '../../validation/read-dto.js';
import { Authenticator } from '../access/authenticator.js';
import { GenerateService } from './generate.service.js';
import { GenerateDto } from './logic.dto.js';

const LONGEST_MESSAGE = 16 * 2 ** 10;
const SILENCE_MILLISECONDS = 10_000;

/** Generates one formula for each connection, and tells of every attempt. */
@Injectable()
export class GenerateSocket implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly authenticator: Authenticator,
    private readonly generator: GenerateService,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    // In a plugin of its own, so that no other route pays for the hooks that it adds.
    void this.host.httpAdapter.getInstance<FastifyInstance>().register(async (fastify) => {
      await fastify.register(websocket, { options: { maxPayload: LONGEST_MESSAGE } });
      fastify.get(`${ADMIN_BASE}/logic/generate`, { websocket: true }, (socket, request) => {
        const silence = setTimeout(() => socket.close(), SILENCE_MILLISECONDS);
        socket.once('close', () => clearTimeout(silence));
        socket.once('message', (message: Buffer) => {
          clearTimeout(silence);
          void this.answer(socket, request, message.toString());
        });
      });
    });
  }

  private async answer(socket: WebSocket, request: FastifyRequest, message: string): Promise<void> {
    const send = (event: object): void => socket.send(JSON.stringify(event));
    const closed = new AbortController();
    socket.once('close', () => closed.abort());
    try {
      // A browser cannot set a header on a WebSocket, and a key in the URL would end up in logs.
      const { key, ...body } = readMessage(message);
      const caller = await this.authenticator.callerOf(
        typeof key === 'string' ? `Bearer ${key}` : request.headers.authorization,
      );
      const authority = this.authenticator.authorityOf(caller, 'logic:generate');
      const { description } = authority.require(readDto(GenerateDto, body, 'refuse'));
      send({ status: 'completed', ...(await this.generator.generate(description, send, closed.signal)) });
    } catch (error) {
      if (!closed.signal.aborted)
        send({ status: 'failed', problem: reportProblem(error, request.id, this.log) });
    }
    socket.close();
  }
}

function readMessage(text: string): JsonObject {
  try {
    const message: unknown = JSON.parse(text);
    if (isObject(message)) return message;
  } catch {
    // It is refused below, like JSON that is no object.
  }
  throw new Problem(
    'unreadable_body',
    'The message must be a JSON object with "description", and "key" unless a header has it.',
  );
}
