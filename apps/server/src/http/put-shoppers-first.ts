import { shoppersFirst } from '@planogram/pacing';
import type { FastifyInstance } from 'fastify';
import { isStorefrontUrl } from './routes.js';

/** Has long work wait while a storefront's handler runs. A client that sends or reads slowly holds up nothing. */
export function putShoppersFirst(fastify: FastifyInstance): void {
  fastify.addHook('onRoute', (route) => {
    if (!isStorefrontUrl(route.url)) return;
    const { handler } = route;
    route.handler = function (request, reply) {
      return shoppersFirst.urgently(() => handler.call(this, request, reply));
    };
  });
}
