import type { Configuration, TokenBody } from '@planogram/configuration';
import type { StoreWriter } from '@planogram/database';
import { DEMO_BUYERS } from '@planogram/demo';
import { saveResource } from '../admin/resources/save-resource.js';
import { TOKEN } from '../admin/tokens/token.resource.js';
import { DEMO_TOKEN, TRUSTED_DEMO_TOKEN } from '../demo/seed-demo.js';
import type { IdentityDto } from '../identity/identity.dto.js';
import { signatureOf } from '../identity/verify-identity.js';

const SHOP_TOKEN = 'demo-shop';

const IDENTITY_SECONDS = 3600;

export interface ShopSwitches {
  /** `PLANOGRAM_SHOP`. */
  readonly setting?: 'on' | 'off';
  /** `serve --demo`, which may well have met a real store and left it alone. */
  readonly demo?: boolean;
}

/** What the shop may hand to anyone who opens it. */
export interface ShopAccess {
  readonly token: TokenBody;
  readonly isDemo: boolean;
  /** The company locations that a visitor may pose as. */
  readonly buyers: readonly { readonly id: string; readonly name: string }[];
}

function isDemoStore(configuration: Configuration, { demo }: ShopSwitches): boolean {
  return (
    !!demo && [DEMO_TOKEN, TRUSTED_DEMO_TOKEN].every((name) => configuration.body('storefront-tokens', name))
  );
}

/** Nothing while the shop is off. */
export function shopAccess(configuration: Configuration, switches: ShopSwitches): ShopAccess | undefined {
  const isDemo = isDemoStore(configuration, switches);
  if (switches.setting === 'off' || !(isDemo || switches.setting === 'on')) return undefined;
  const token = configuration.body('storefront-tokens', isDemo ? DEMO_TOKEN : SHOP_TOKEN);
  // A trusted token opens every buyer's prices.
  if (token?.b2b !== 'signed') return undefined;
  // Only the invented companies, since real ones may have been added to a store that began as the demo.
  const buyers = Object.entries(isDemo ? DEMO_BUYERS : {})
    .filter(([id, { company }]) => configuration.body('company-locations', id)?.company === company)
    .map(([id, { company }]) => ({ id, name: company }));
  return { token, isDemo, buyers };
}

export function signBuyer({ token, buyers }: ShopAccess, id: string, now: number): IdentityDto | undefined {
  if (!buyers.some((buyer) => buyer.id === id)) return undefined;
  const expires = String(Math.floor(now / 1000) + IDENTITY_SECONDS);
  const signature = signatureOf(id, expires, token.signingSecret).toString('hex');
  return { companyLocationId: id, expires, signature };
}

/** Makes the shop's own public token, so that it publishes none that was meant for something else. */
export async function prepareShop(writer: StoreWriter, switches: ShopSwitches): Promise<void> {
  if (switches.setting !== 'on') return;
  await writer.write('shop', async (write) => {
    const { configuration } = write;
    if (!isDemoStore(configuration, switches) && !configuration.body('storefront-tokens', SHOP_TOKEN))
      await saveResource(write, TOKEN, SHOP_TOKEN, {});
  });
}
