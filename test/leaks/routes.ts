import type { Api, Reply } from '../support/api.js';

/** What a probe asks. Each route sends the parts that it takes. */
export interface Question {
  collection: string;
  request: Record<string, unknown>;
}

export interface Route {
  /** As in the OpenAPI document, or `graphql <query field>`. */
  name: string;
  ask(api: Api, question: Question): Promise<Reply>;
}

const BASE = '/api/storefront/v1';

/** Every way for a shopper to ask. A new route joins here, and then gets every probe. */
export const ROUTES: Route[] = [
  {
    name: `post ${BASE}/browse/{collection}`,
    ask: (api, { collection, request }) => api.tryBrowse(collection, request),
  },
  {
    name: `post ${BASE}/browse`,
    ask: (api, { collection, request }) =>
      api.tryStorefront('/browse', { ...request, filter: { type: 'collection', value: collection } }),
  },
  {
    name: `post ${BASE}/{collection}/facets`,
    ask: (api, { collection, request }) => api.tryStorefront(`/${collection}/facets`, request),
  },
  {
    name: `get ${BASE}/sort-orders`,
    ask: (api) =>
      api.send('GET', `${BASE}/sort-orders`, undefined, { 'x-storefront-access-token': api.token }),
  },
  {
    name: 'graphql browse',
    ask: async (api, { collection, request }) =>
      api.graphql(
        `query ($collection: String!, $input: StorefrontInput) {
          browse(collection: $collection, input: $input) ${await everyPageField(api)} }`,
        { collection, input: asInput(request) },
      ),
  },
];

/** The routes that the server describes, named as in `ROUTES`. */
export async function describedRoutes(api: Api): Promise<string[]> {
  const { paths } = (await api.send('GET', '/docs/openapi.json')).body;
  const { body } = await api.graphql('{ __schema { queryType { fields { name } } } }');
  return [
    ...Object.keys(paths)
      .filter((path) => path.startsWith('/api/storefront'))
      .flatMap((path) => Object.keys(paths[path]).map((method) => `${method} ${path}`)),
    ...body.data.__schema.queryType.fields.map(({ name }) => `graphql ${name}`),
  ];
}

const asInput = ({ sort_order_code, filter_group, ...same }: Question['request']) => ({
  ...same,
  sortOrderCode: sort_order_code,
  filterGroup: filter_group,
});

let pageSelection: Promise<string> | undefined;

// Read from the schema, so that a new field is searched too.
const everyPageField = (api: Api) => (pageSelection ??= selectionOf(api, 'ProductPage'));

async function selectionOf(api: Api, typeName: string): Promise<string> {
  const { body } = await api.graphql(`{ __type(name: "${typeName}") {
    fields { name type { kind name ofType { kind name ofType { kind name ofType { kind name } } } } } } }`);
  const unwrapped = (type) => (type.ofType ? unwrapped(type.ofType) : type);
  const fields: string[] = [];
  for (const { name, type } of body.data.__type.fields) {
    const inner = unwrapped(type);
    fields.push(inner.kind === 'OBJECT' ? `${name} ${await selectionOf(api, inner.name)}` : name);
  }
  return `{ ${fields.join(' ')} }`;
}
