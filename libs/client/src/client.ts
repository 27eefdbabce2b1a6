import { PlanogramError } from './errors.js';
import { EventQueue, type ShopperEvent } from './events.js';
import { IdentitySource } from './identity.js';
import type { CallOptions, ClientOptions } from './options.js';
import type {
  Anchor,
  Id,
  Identity,
  LookupItem,
  LookupRequest,
  PageRequest,
  ShopperRequest,
} from './requests.js';
import type { Collections, Facets, Lookup, ProductPage, SortOrders, Suggestions } from './responses.js';
import { Calls, send } from './transport.js';
import { Visitor } from './visitor.js';

const segment = encodeURIComponent;

/** The storefront API for one shopper. */
export class Client {
  private readonly calls = new Calls();
  private readonly events = new EventQueue();
  private readonly visitor: Visitor;
  private identity: IdentitySource;

  constructor(private options: ClientOptions) {
    if (typeof options.url !== 'string' || !options.token)
      throw new TypeError('A Planogram client needs a url and a token.');
    this.identity = new IdentitySource(options.identity);
    this.visitor = new Visitor(options.storage);
    this.visitor.setConsent(options.consent);
  }

  /** Replaces the options that are named. Giving consent sends the events that waited, and refusing it drops them. */
  configure(changes: Partial<Omit<ClientOptions, 'storage'>>): void {
    this.options = { ...this.options, ...changes };
    if ('identity' in changes) this.identity = new IdentitySource(changes.identity);
    this.visitor.setConsent(this.options.consent);
    if (this.options.consent === false) this.events.clear();
    void this.flush();
  }

  browse(collection: Id, request?: PageRequest, call?: CallOptions): Promise<ProductPage> {
    return this.page(`/browse/${segment(collection)}`, request, call);
  }

  facets(collection: Id, request?: PageRequest, call?: CallOptions): Promise<Facets> {
    return this.page(`/${segment(collection)}/facets`, request, call);
  }

  /** The query goes in the body, since a URL's path cannot hold one such as `..`. */
  search(query: string, request?: PageRequest, call?: CallOptions): Promise<ProductPage> {
    return this.page('/search', { ...request, query }, call);
  }

  similar(productId: Id, request?: PageRequest, call?: CallOptions): Promise<ProductPage> {
    return this.page(`/search/product/${segment(productId)}`, request, call);
  }

  block(id: string, request?: PageRequest, call?: CallOptions): Promise<ProductPage> {
    return this.page(`/blocks/${segment(id)}/products`, request, call);
  }

  placement(anchor: Anchor, request?: PageRequest, call?: CallOptions): Promise<ProductPage> {
    return this.page(`/placements/${segment(anchor)}/products`, request, call);
  }

  suggest(
    query: string,
    request?: ShopperRequest & { limit?: number },
    call?: CallOptions,
  ): Promise<Suggestions> {
    return this.get('/search/complete', { query, limit: request?.limit }, request, call);
  }

  collections(request?: ShopperRequest, call?: CallOptions): Promise<Collections> {
    return this.get('/collections', {}, request, call);
  }

  sortOrders(call: CallOptions = {}): Promise<SortOrders> {
    const { options } = this;
    return this.calls.run(
      (signal) => send(options, '/sort-orders', undefined, signal),
      call,
      options.timeout,
    );
  }

  lookup(items: LookupItem[], request?: Omit<LookupRequest, 'items'>, call?: CallOptions): Promise<Lookup> {
    return this.ask(request, call, (shopper) => ['/lookup', { ...request, ...shopper, items }]);
  }

  /** For an order's `session_id`. There is none without consent. */
  get sessionId(): string | undefined {
    return this.options.consent ? this.shopperIds(this.identity.known).sessionId?.toString() : undefined;
  }

  /** The ids of the products with a `product_view`, the latest first. */
  get recentlyViewed(): number[] {
    return this.visitor.viewed();
  }

  /** A product's event without a token gets that of the answer in which the product was last clicked. */
  track(event: ShopperEvent): void {
    if (this.options.consent === false) return;
    // A session that has lapsed ends before its clicks are read.
    this.visitor.ids();
    let token = event.attribution_token;
    if ('product_id' in event) {
      if (event.event_type === 'product_view') this.visitor.noteView(event.product_id);
      if (event.event_type === 'product_click' && token) this.visitor.noteClick(event.product_id, token);
      if (['product_view', 'add_to_cart'].includes(event.event_type))
        token ??= this.visitor.tokenOf(event.product_id);
    }
    this.events.add({ ...event, attribution_token: token });
    // Not by a timer, as a click is about to close the page.
    void Promise.resolve().then(() => this.flush());
  }

  /** Sends the events that may be sent, and waits for the server. */
  async flush(): Promise<void> {
    if (this.options.consent) await this.events.flush(this.options, this.shopperIds(this.identity.known));
  }

  private shopperIds(stated: Identity): Identity {
    const { sessionId, deviceId } = this.visitor.ids();
    return { ...stated, sessionId: stated.sessionId ?? sessionId, deviceId: stated.deviceId ?? deviceId };
  }

  private page<Answer>(
    path: string,
    request?: PageRequest & { query?: string },
    call?: CallOptions,
  ): Promise<Answer> {
    const preview_id = this.options.previewId;
    return this.ask(request, call, (shopper) => [path, { preview_id, ...request, ...shopper }]);
  }

  private get<Answer>(
    path: string,
    own: Record<string, Id | undefined>,
    request?: ShopperRequest,
    call?: CallOptions,
  ): Promise<Answer> {
    return this.ask(request, call, ({ identity, context: { market, locale, geo } }) => {
      const parameters = new URLSearchParams();
      for (const [name, value] of Object.entries({
        ...own,
        ...identity,
        market,
        locale,
        country: geo?.country,
      }))
        if (value !== undefined && value !== null) parameters.set(name, String(value));
      return [`${path}?${parameters.toString()}`];
    });
  }

  private async ask<Answer>(
    request: ShopperRequest = {},
    call: CallOptions = {},
    write: (shopper: Required<ShopperRequest>) => [path: string, body?: object],
  ): Promise<Answer> {
    const { options, identity: source } = this;
    const work = async (signal: AbortSignal): Promise<Answer> => {
      const identity = this.shopperIds({ ...(await source.get()), ...request.identity });
      const viewed = options.consent ? this.recentlyViewed : [];
      const context = {
        ...(viewed.length > 0 && { recentlyViewed: viewed }),
        ...options.context,
        ...request.context,
      };
      const [path, body] = write({ identity, context });
      return send(options, path, body, signal);
    };
    try {
      return await this.calls.run(work, call, options.timeout);
    } catch (error) {
      // The identity may be what was refused, or what never came.
      if (error instanceof PlanogramError && (error.status === 403 || error.code === 'timeout'))
        source.forget();
      throw error;
    }
  }
}

export function createClient(options: ClientOptions): Client {
  return new Client(options);
}
