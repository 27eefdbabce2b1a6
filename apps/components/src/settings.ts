import { createClient, type Client, type ClientOptions, type Product, type Variant } from '@planogram/client';
import { parsed } from './dom';
import type { Labels } from './english';

const TIMEOUT = 3000;

export interface CartLine {
  readonly productId: number;
  readonly variantId: number;
  readonly quantity: number;
  readonly product: Product;
  readonly variant: Variant;
}

export interface Settings extends Partial<Omit<ClientOptions, 'storage'>> {
  labels?: Labels;
  /** What the storefront's paths start with, such as `/de`. */
  root?: string;
  /** A text may hold `{handle}`, `{id}` and `{variant}`. */
  productUrl?: string | ((product: Product, variant: Variant) => string);
  searchUrl?: string;
  /** What an image's `src` is relative to, if not to the page. */
  imageBase?: string;
  addToCart?: (lines: CartLine[]) => unknown;
}

/** How much of what is shown a change of settings puts out of date. */
export type Change = 'cart' | 'all';

export const settings: Settings = { timeout: TIMEOUT };
export const watchers = new Set<(change: Change) => void>();

let client: Client | undefined;
let hasReadPage = false;

/** Lays settings over the earlier ones. `context` and `labels` are merged by their keys. */
export function configure(changes: Settings): void {
  readPage();
  const before = { ...settings };
  Object.assign(settings, changes, {
    context: { ...before.context, ...changes.context },
    labels: { ...before.labels, ...changes.labels },
  });
  const { url, token, context } = settings;
  if (client) client.configure({ ...changes, context });
  else if (url !== undefined && token) client = createClient({ ...settings, url, token });
  const change = changeBetween(before, settings, 'identity' in changes);
  if (change) for (const watcher of watchers) watcher(change);
}

/** There is none until the settings have a `url` and a `token`. */
export function currentClient(): Client | undefined {
  readPage();
  return client;
}

function changeBetween(before: Settings, after: Settings, hasNewIdentity: boolean): Change | undefined {
  const differs = (read: (each: Settings) => unknown): boolean =>
    JSON.stringify(read(before)) !== JSON.stringify(read(after));
  const shown = (each: Settings): unknown => ({
    ...each,
    consent: undefined,
    addToCart: !!each.addToCart || undefined,
    context: { ...each.context, productsInCart: undefined },
  });
  if (hasNewIdentity || before.productUrl !== after.productUrl || differs(shown)) return 'all';
  return differs(({ context }) => context?.productsInCart) ? 'cart' : undefined;
}

function readPage(): void {
  const script = hasReadPage ? null : document.querySelector('script[data-planogram-settings]');
  if (!script) return;
  hasReadPage = true;
  try {
    // Calls that were made before the parser came to the element still count for more.
    const stated = JSON.parse(script.textContent) as Settings;
    const { timeout, ...earlier } = settings;
    configure({
      ...stated,
      ...earlier,
      ...(timeout !== TIMEOUT && { timeout }),
      context: { ...stated.context, ...earlier.context },
      labels: { ...stated.labels, ...earlier.labels },
    });
  } catch (error) {
    console.error("Planogram's settings are not valid JSON.", error);
  }
}

void parsed.then(readPage);
