import type { FastifyInstance } from 'fastify';
import { GRAPHQL_PATH, STOREFRONT_BASE, TOKEN_HEADER } from './routes.js';

const CORS_HEADERS = { 'access-control-allow-origin': '*', 'access-control-expose-headers': 'x-request-id' };
const PREFLIGHT_HEADERS = {
  'access-control-allow-methods': 'GET, POST',
  'access-control-allow-headers': `Content-Type, ${TOKEN_HEADER}, X-SDK-Client, *`,
  'access-control-max-age': '86400',
};

/** Gives every answer its request id, and opens the storefront, but not the admin API, to other origins. */
export function addHeaders(fastify: FastifyInstance): void {
  fastify.addHook('onSend', (_request, reply, _payload, done) => {
    // A connection that was busy when the shutdown began would otherwise hold it up until it times out.
    if (!fastify.server.listening) void reply.header('connection', 'close');
    done();
  });
  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.headers({ 'x-request-id': request.id, 'x-content-type-options': 'nosniff' });
    if (!request.url.startsWith(STOREFRONT_BASE) && !request.url.startsWith(GRAPHQL_PATH)) return done();
    void reply.headers(CORS_HEADERS);
    if (request.method !== 'OPTIONS') return done();
    void reply.headers(PREFLIGHT_HEADERS).status(204).send();
  });
}
