import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import { describe, expect, it } from 'vitest';
import { useShop } from '../support/shop.js';

// `npx vitest run schemas -u` rewrites the two files.
describe('the published schemas', () => {
  const shop = useShop();

  it('GraphQL is as committed', async () => {
    const { body } = await shop.graphql(getIntrospectionQuery());
    await expect(`${printSchema(buildClientSchema(body.data))}\n`).toMatchFileSnapshot(
      '../../docs/reference/schema.graphql',
    );
  });

  it('OpenAPI is as committed', async () => {
    const { body } = await shop.send('GET', '/docs/openapi.json');
    await expect(`${JSON.stringify(body, null, 2)}\n`).toMatchFileSnapshot(
      '../../docs/reference/openapi.json',
    );
  });

  it('every admin route needs the key, and every storefront route a token', async () => {
    const { body } = await shop.send('GET', '/docs/openapi.json');
    const routes = Object.entries(body.paths as object).filter(([path]) => path.startsWith('/api/'));
    expect(routes.length).toBeGreaterThan(20);
    for (const [path, methods] of routes) {
      for (const method of Object.keys(methods)) {
        expect([path, (await shop.send(method.toUpperCase(), path.replace(/{\w+}/, 'x'))).status]).toEqual([
          path,
          401,
        ]);
      }
    }
  });
});
