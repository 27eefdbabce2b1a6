import { setTimeout as sleep } from 'node:timers/promises';
import { Turns } from '@planogram/pacing';
import { asList, isObject, messageOf, readPath } from '@planogram/problems';
import { createAdminApiClient, type AdminApiClient } from '@shopify/admin-api-client';
import { Pace, type Cost } from './pace.js';

const API_VERSION = '2026-10';

export interface ShopifyOptions {
  /** The shop's origin. Only one on loopback may be plain HTTP. */
  readonly origin: string;
  readonly token: string;
  readonly webhookSecret?: string;
  /** Where Shopify reaches this server. With it, the webhooks are subscribed to. */
  readonly publicUrl?: string;
  readonly pollMinutes: number;
}

export interface Connection<Node> {
  readonly nodes: readonly Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

export const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

interface Reply {
  readonly data?: unknown;
  readonly errors?: unknown;
  readonly extensions?: { readonly cost?: Cost };
}

class Transient extends Error {
  constructor(
    message: string,
    readonly waitSeconds?: number,
  ) {
    super(message);
  }
}

const ATTEMPTS = 6;
const MOST_THROTTLED = 60;
const FIRST_RETRY_SECONDS = 0.25;
const TIMEOUT_MILLISECONDS = 60_000;

/** Shopify's Admin API: paced by its cost reports, retried where that can help, and never repeating the token. */
export class ShopifyClient {
  private readonly api: AdminApiClient;
  private readonly pace = new Pace();
  private readonly turns = new Turns();

  constructor(
    readonly options: ShopifyOptions,
    readonly signal: AbortSignal,
  ) {
    const { origin, token } = options;
    this.api = createAdminApiClient({
      storeDomain: origin,
      apiVersion: API_VERSION,
      accessToken: token,
      logger: () => undefined,
      // The library insists on HTTPS. A redirect would carry the token elsewhere.
      customFetchApi: (url, init) =>
        fetch(origin + new URL(url).pathname, {
          ...init,
          redirect: 'error',
          signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MILLISECONDS)]),
        }),
    });
  }

  /** One at a time, since all share one budget. Any error in the reply fails it, so partial data is never used. */
  query<Data>(document: string, variables: Record<string, unknown> = {}): Promise<Data> {
    return this.turns.take(() => this.persist(document, variables)) as Promise<Data>;
  }

  /** The pages of the connection at a path, after a cursor. The document takes `$after`. */
  async *pages<Node>(
    document: string,
    path: string,
    variables: Record<string, unknown> = {},
  ): AsyncGenerator<Connection<Node>> {
    for (let { after } = variables, hasMore = true; hasMore;) {
      const page = readPath(await this.query(document, { ...variables, after }), path.split('.')) as
        Connection<Node> | undefined;
      if (!page) throw new Error(`Shopify gave no ${path}. It may have been deleted meanwhile.`);
      yield page;
      ({ hasNextPage: hasMore, endCursor: after } = page.pageInfo);
    }
  }

  /** Every node of a connection, going on from its first page if that is at hand. */
  async all<Node>(
    document: string,
    path: string,
    variables: Record<string, unknown> = {},
    first?: Connection<Node>,
  ): Promise<Node[]> {
    const nodes = [...(first?.nodes ?? [])];
    if (first && !first.pageInfo.hasNextPage) return nodes;
    for await (const page of this.pages<Node>(document, path, {
      ...variables,
      after: first?.pageInfo.endCursor,
    }))
      nodes.push(...page.nodes);
    return nodes;
  }

  /** For any message that comes from Shopify. */
  redact(message: string): string {
    return message.replaceAll(this.options.token, '<token>');
  }

  wait(seconds: number): Promise<void> {
    return sleep(seconds * 1000, undefined, { signal: this.signal });
  }

  private async persist(document: string, variables: Record<string, unknown>): Promise<unknown> {
    for (let failures = 0, throttled = 0; ;) {
      await this.wait(this.pace.secondsBefore(document));
      try {
        return await this.send(document, variables);
      } catch (error) {
        const isWorthRetrying =
          error instanceof Transient &&
          (error.waitSeconds === undefined ? ++failures < ATTEMPTS : ++throttled < MOST_THROTTLED);
        // Without its cause, which holds the request.
        // eslint-disable-next-line preserve-caught-error
        if (!isWorthRetrying) throw new Error(this.redact(messageOf(error)));
        await this.wait(error.waitSeconds ?? FIRST_RETRY_SECONDS * 2 ** (failures - 1));
      }
    }
  }

  private async send(document: string, variables: Record<string, unknown>): Promise<unknown> {
    const unreachable = (error: unknown): never => {
      throw new Transient(`Shopify could not be reached: ${messageOf(error)}`);
    };
    const response = await this.api.fetch(document, { variables }).catch(unreachable);
    const { status, headers } = response;
    if (!response.ok) await response.body?.cancel();
    if (status === 429)
      throw new Transient('Shopify kept throttling.', Math.min(60, Number(headers.get('retry-after')) || 1));
    if (status >= 500) throw new Transient(`Shopify answered ${status}.`);
    if (!response.ok)
      throw new Error(
        `Shopify answered ${status}. Check ${status === 404 ? 'SHOPIFY_SHOP_DOMAIN' : 'SHOPIFY_ADMIN_TOKEN'}.`,
      );
    const { data, errors, extensions } = (await response.json().catch(unreachable)) as Reply;
    if (extensions?.cost) this.pace.note(document, extensions.cost);
    const codes = asList(errors).map((error) => readPath(error, ['extensions', 'code']));
    if (codes.includes('THROTTLED'))
      throw new Transient('Shopify kept throttling.', extensions?.cost ? 0 : 1);
    if (codes.length === 0 && data) return data;
    const message = `Shopify refused a query: ${
      asList(errors)
        .map((error) => String(isObject(error) ? error.message : error))
        .join('; ') || 'no data'
    }`;
    throw codes.includes('INTERNAL_SERVER_ERROR') ? new Transient(message) : new Error(message);
  }
}
