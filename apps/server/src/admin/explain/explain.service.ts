import { Injectable } from '@nestjs/common';
import { parseTimeSpan } from '@planogram/catalog';
import { settingsOf, type RuleBody } from '@planogram/configuration';
import { ChangeFeed, type Snapshot } from '@planogram/database';
import { ServedIndex } from '@planogram/indexing';
import { layerOf } from '@planogram/planner';
import { Faults, type JsonObject } from '@planogram/problems';
import { BrowseService, type Browsed } from '../../browse/browse.service.js';
import { IdentityService } from '../../identity/identity.service.js';
import type { Shopper } from '../../identity/shopper.js';
import type { ProductPage } from '../../storefront/product-page.js';
import { StorefrontRequestDto } from '../../storefront/storefront-request.dto.js';
import { readDto } from '../../validation/read-dto.js';
import { readResource } from '../resources/save-resource.js';
import { RULE } from '../rules/rule.resource.js';
import type { ExplainDto } from './explain.dto.js';

// It sorts before letters and digits, so a draft without an id wins a tie.
const DRAFT_ID = '(draft)';

export type Explained = ProductPage & { readonly explain: object };

@Injectable()
export class ExplainService {
  constructor(
    private readonly feed: ChangeFeed,
    private readonly index: ServedIndex,
    private readonly identity: IdentityService,
    private readonly browser: BrowseService,
  ) {}

  async explain(
    { browse, request: written = {}, draft, at }: ExplainDto,
    requestId: string,
  ): Promise<Explained> {
    const request = readDto(StorefrontRequestDto, written, 'ignore', new Faults('request'));
    const now = parseTimeSpan(at, settingsOf((await this.feed.refresh()).configuration).timeZone)?.first;
    const faults = new Faults('draft');
    const amend = (snapshot: Snapshot): Snapshot =>
      draft ? withDraft(snapshot, draft, browse, faults) : snapshot;
    return this.identity.preview({ requestId, now, amend }, request, async (shopper) => {
      const { page, trace } = await this.browser.browse(shopper, browse, request);
      const { key, currency, audience, market } = shopper.scope;
      const catalogs = audience.catalogs?.map(({ id }) => id) ?? [];
      const why = {
        scope: {
          key,
          access: shopper.access,
          catalogs,
          market: market?.handle ?? null,
          currency: currency.code,
        },
        at: new Date(shopper.context.now).toISOString(),
        engine: this.index.engine.kind,
        warnings: faults.warnings,
      };
      return { ...page, explain: { ...why, ...(trace && (await this.describe(trace, shopper))) } };
    });
  }

  private async describe(
    { sortCode, choice, planned, shown }: NonNullable<Browsed['trace']>,
    shopper: Shopper,
  ): Promise<object> {
    return {
      sortOrder: sortCode,
      rules: choice.verdicts,
      hiddenProductIds: [...choice.hiddenIds],
      products: shown.map((listed) => ({ id: listed.listing.product.id, ...layerOf(listed, planned) })),
      prices: shown.flatMap(({ listing }) =>
        listing.variants.map(({ variant, source }) => ({
          variantId: variant.id,
          from: source.kind,
          catalog: 'catalogId' in source ? source.catalogId : undefined,
        })),
      ),
      dropped: planned.featured.dropped.map(({ mention, reason }) => ({
        kind: mention.pin ? 'pin' : 'link',
        productId: mention.reference,
        reason,
      })),
      typesense: await this.index.at(shopper.snapshot).explain(planned.plan),
    };
  }
}

function withDraft(snapshot: Snapshot, draft: JsonObject, collection: string, faults: Faults): Snapshot {
  const { configuration, indexedRevision, revision } = snapshot;
  const id = typeof draft.id === 'string' ? draft.id : DRAFT_ID;
  const saving = { id, before: undefined, configuration, revision, indexedRevision, faults };
  const body = {
    ...(readResource(RULE, { collection, ...draft }, saving) as RuleBody),
    status: 'active',
  } as const;
  return {
    ...snapshot,
    configuration: configuration.with([{ kind: 'rules', id, body, revision, indexedSince: 0 }]),
  };
}
