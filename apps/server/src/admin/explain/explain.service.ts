import { Injectable } from '@nestjs/common';
import { parseTimeSpan } from '@planogram/catalog';
import { settingsOf } from '@planogram/configuration';
import { ChangeFeed, type Snapshot } from '@planogram/database';
import { ServedIndex } from '@planogram/indexing';
import { Faults, Problem } from '@planogram/problems';
import { BlockService } from '../../blocks/block.service.js';
import { BrowseService } from '../../browse/browse.service.js';
import { IdentityService } from '../../identity/identity.service.js';
import type { Shopper } from '../../identity/shopper.js';
import { SearchService } from '../../search/search.service.js';
import type { Merchandised } from '../../storefront/merchandiser.js';
import type { Answered } from '../../storefront/show-page.js';
import { StorefrontRequestDto } from '../../storefront/storefront-request.dto.js';
import { readDto } from '../../validation/read-dto.js';
import { BLOCK } from '../blocks/block.resource.js';
import { RULE } from '../rules/rule.resource.js';
import { describePage, describePrices } from './describe-page.js';
import { describeRun } from './describe-run.js';
import type { ExplainDto } from './explain.dto.js';
import type { Explained, Steps } from './explanation.js';
import { withDraft } from './with-draft.js';

// It sorts before letters and digits, so a draft without an id wins a tie.
const DRAFT_ID = '(draft)';

@Injectable()
export class ExplainService {
  constructor(
    private readonly feed: ChangeFeed,
    private readonly index: ServedIndex,
    private readonly identity: IdentityService,
    private readonly browser: BrowseService,
    private readonly searcher: SearchService,
    private readonly blocks: BlockService,
  ) {}

  async explain(asked: ExplainDto, requestId: string): Promise<Explained> {
    const { browse, search, block, request: written = {}, at } = asked;
    if ([browse, search, block].filter((subject) => subject !== undefined).length !== 1)
      throw Problem.at('browse', 'exactly one of browse, search and block is required');
    const request = readDto(StorefrontRequestDto, written, 'ignore', Faults.refusing('request'));
    const now = parseTimeSpan(at, settingsOf((await this.feed.refresh()).configuration).timeZone)?.first;
    const faults = Faults.refusing('draft');
    const amend = (snapshot: Snapshot): Snapshot => amended(snapshot, asked, faults);
    return this.identity.preview({ requestId, now, amend }, request, async (shopper) => {
      const [{ page, content }, steps] = await this.answer(asked, request, shopper);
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
        prices: describePrices(content.shown),
      };
      return { ...page, explain: { ...why, ...steps } };
    });
  }

  private async answer(
    { browse, search, block = '' }: ExplainDto,
    request: StorefrontRequestDto,
    shopper: Shopper,
  ): Promise<[Answered, Steps?]> {
    if (browse !== undefined)
      return this.withSteps(await this.browser.browse(shopper, browse, request), shopper);
    if (search !== undefined)
      return this.withSteps(await this.searcher.search(shopper, search, request), shopper);
    const { run, ...answered } = await this.blocks.block(shopper, block, request);
    return [answered, run && { chain: describeRun(run), products: run.products }];
  }

  private async withSteps(
    { trace, ...answered }: Merchandised,
    { snapshot }: Shopper,
  ): Promise<[Answered, Steps?]> {
    if (!trace) return [answered];
    const typesense = await this.index.at(snapshot).explain(trace.planned.plan);
    return [answered, { ...describePage(trace, answered.content.shown), typesense }];
  }
}

function amended(snapshot: Snapshot, { browse, search, block, draft }: ExplainDto, faults: Faults): Snapshot {
  if (block !== undefined) {
    // A stored draft can be explained, though it is not served.
    const body = draft ?? snapshot.configuration.body('blocks', block);
    return body && (draft || body.status === 'draft')
      ? withDraft(snapshot, BLOCK, block, body, faults)
      : snapshot;
  }
  if (!draft) return snapshot;
  const usualTarget =
    search === undefined ? { collection: browse } : { query: { match: 'exact', terms: [search] } };
  const target = draft.collection || draft.query ? {} : usualTarget;
  return withDraft(
    snapshot,
    RULE,
    typeof draft.id === 'string' ? draft.id : DRAFT_ID,
    { ...draft, ...target },
    faults,
  );
}
