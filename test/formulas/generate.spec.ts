import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { metafield, product } from '../support/products.js';
import { useShop } from '../support/shop.js';

describe('generating a formula', () => {
  const shop = useShop();
  const description = 'The weight in kilograms';
  const GOOD = '```json\n{"/": [{"var": "_attribute:metafields.custom.grams"}, 1000]}\n```';
  let replies: (string | number)[] = [];
  let asked: any[] = [];

  // Stands in for an OpenAI-compatible endpoint. A number is the status of a failure.
  const model = createServer(async (request, response) => {
    asked.push({
      url: request.url,
      authorization: request.headers.authorization,
      ...((await json(request)) as object),
    });
    const content = replies.shift();
    if (typeof content === 'number')
      response.writeHead(content).end(`Refused ${request.headers.authorization}`);
    else response.end(JSON.stringify({ choices: [{ message: { role: 'assistant', content } }] }));
  });

  async function converse(message: object) {
    const socket = new WebSocket(`${shop.url.replace('http', 'ws')}/api/admin/v1/logic/generate`);
    const events: any[] = [];
    socket
      .on('open', () => socket.send(JSON.stringify(message)))
      .on('message', (event) => events.push(JSON.parse(String(event))));
    await once(socket, 'close');
    return events;
  }

  beforeAll(async () => {
    await once(model.listen(0, '127.0.0.1'), 'listening');
    await shop.save([product(1, { metafields: [metafield('grams', 'number_integer', 1500)] })]);
  });
  beforeEach(() => void ([replies, asked] = [[], []]));
  afterAll(() => void model.close());

  it('says how to set an endpoint while there is none', async () => {
    const { body } = await shop.tryAdmin('POST', '/logic/generate', { description });
    expect(body).toMatchObject({
      code: 'model_not_configured',
      detail: expect.stringContaining('PLANOGRAM_LLM_URL'),
    });
  });

  describe('with an endpoint', () => {
    beforeAll(async () => {
      await shop.server.close();
      const url = `http://127.0.0.1:${(model.address() as AddressInfo).port}/v1`;
      await shop.start({
        ...shop.environment,
        languageModel: { url, model: 'stand-in', apiKey: 'model-secret' },
      });
    });

    it("gives the model the store's attributes and the validator's errors, streams its progress, and saves nothing", async () => {
      replies = ['{"divide": [1, 2]}', GOOD];
      const { revision } = await shop.admin('GET', '/index');
      expect(await converse({ key: shop.adminKey, description })).toMatchObject([
        { status: 'generating', attempt: 1 },
        {
          status: 'retrying',
          attempt: 2,
          errors: [{ message: expect.stringContaining('unknown operator "divide"') }],
        },
        { status: 'completed', text: '_attribute:metafields.custom.grams / 1000', type: 'number' },
      ]);
      expect(asked[0]).toMatchObject({
        url: '/v1/chat/completions',
        model: 'stand-in',
        authorization: 'Bearer model-secret',
      });
      expect(asked[0].messages[0].content).toContain('metafields.custom.grams');
      expect(asked[1].messages.at(-1).content).toContain('unknown operator "divide"');
      expect((await shop.admin('GET', '/index')).revision).toBe(revision);
    });

    it('gives up after three attempts', async () => {
      replies = ['I cannot.', '{}', 'wieght / 1000', GOOD];
      const { body } = await shop.tryAdmin('POST', '/logic/generate', { description });
      expect(body).toMatchObject({ status: 422, errors: [{ message: expect.stringContaining('"wieght"') }] });
      expect(asked).toHaveLength(3);
    });

    it("reports the endpoint's failure without its key", async () => {
      replies = [401];
      const { body } = await shop.tryAdmin('POST', '/logic/generate', { description });
      expect(body).toMatchObject({
        status: 503,
        code: 'model_unavailable',
        detail: expect.stringContaining('401'),
      });
      expect(JSON.stringify(body)).not.toContain('model-secret');
    });

    it('asks the model nothing without a key that allows it, or a description', async () => {
      const { key } = await shop.put('/api-keys/reader', {
        statements: [{ effect: 'allow', action: 'logic:run' }],
      });
      const refusals = [
        [{ description }, 401],
        [{ key, description }, 403],
        [{ key: shop.adminKey, description: 'short' }, 422],
        [[], 400],
      ] as const;
      for (const [message, status] of refusals)
        expect(await converse(message)).toMatchObject([{ status: 'failed', problem: { status } }]);
      expect(asked).toEqual([]);
    });
  });
});
