import { Admission, shoppersFirst } from '@planogram/pacing';
import type { Budget } from '@planogram/query';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Refusals } from './refusals.js';
import { CostlyLane, RequestBudget, UNLIMITED } from './request-budget.js';
import { isStorefrontUrl } from './routes.js';

const budgets = new WeakMap<FastifyRequest, Budget>();

/** What a storefront's call may still spend. Any other work has no limit. */
export function budgetOf(call: FastifyRequest | undefined): Budget {
  return (call && budgets.get(call)) ?? UNLIMITED;
}

/**
 * Queues the storefront's handlers, gives each a budget, and has long work wait while one runs.
 * A client that sends or reads slowly holds up nothing.
 */
export function admitShoppers(fastify: FastifyInstance, callerOf: (request: FastifyRequest) => string): void {
  const [admission, lane, refusals] = [new Admission(), new CostlyLane(), new Refusals()];
  fastify.server.on('connection', () => admission.noteConnection());
  // Most are refused here, before their bodies are read.
  fastify.addHook('onRequest', (request, reply, done) => {
    if (isStorefrontUrl(request.url) && admission.refuses(() => callerOf(request))) refusals.send(reply);
    else done();
  });
  fastify.addHook('onRoute', (route) => {
    if (!isStorefrontUrl(route.url)) return;
    const { handler } = route;
    route.handler = async function (request, reply) {
      const leave = await admission.enter(callerOf(request));
      if (!leave) {
        refusals.send(reply);
        return reply;
      }
      const budget = new RequestBudget(lane, leave);
      budgets.set(request, budget);
      try {
        return await shoppersFirst.urgently(() => handler.call(this, request, reply));
      } finally {
        budget.close();
      }
    };
  });
}
