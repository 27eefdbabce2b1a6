import { Api } from '../support/api.js';

export const allow = (action: unknown, constraint?: object) => ({ effect: 'allow', action, constraint });
export const deny = (action: unknown, constraint?: object) => ({ effect: 'deny', action, constraint });
export const fieldIs = (field: string, value: unknown) => ({ '==': [{ var: `resource.${field}` }, value] });

/** A client that holds a new admin key. */
export async function addKey(owner: Api, name: string, ...statements: object[]): Promise<Api> {
  return new Api(owner.url, (await owner.put(`/api-keys/${name}`, { statements })).key);
}

/** The status of a call such as "GET /rules". */
export async function statusOf(client: Api, call: string, body?: unknown): Promise<number> {
  const [method = '', path = ''] = call.split(' ');
  return (await client.tryAdmin(method, path, body)).status;
}
