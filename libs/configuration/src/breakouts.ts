import {
  ListingValues,
  optionCode,
  optionValuesOf,
  Scope,
  splitIntoTiles,
  type Listing,
  type Tile,
} from '@planogram/catalog';
import { matches, PLACES, resolveForAdmin, type Condition } from '@planogram/conditions';
import { quote, shortHash } from '@planogram/problems';
import { attributesOf } from './attributes.js';
import { EVERY_COLLECTION, useCollections } from './collections.js';
import { Configuration, derivedFrom } from './configuration.js';
import { Inspection } from './inspection.js';
import { CompletedListing } from './listings.js';
import type { BreakoutBody } from './resources.js';
import { targets, type Targeted } from './targets.js';

interface Breakout extends Pick<Tile, 'option' | 'isTitled'> {
  readonly id: string;
  readonly body: BreakoutBody;
  readonly when: Condition;
}

/** The breakouts that target a request. An index holds the tiles of each tiling beside the whole products. */
export interface Tiling {
  /** Made of what decides the tiles, so that it changes when they do. */
  readonly key: string;
  readonly breakouts: readonly Breakout[];
  /** The requests that it is for. Every collection that no breakout names goes by `EVERY_COLLECTION`. */
  readonly targeted: Targeted[];
}

/** Checks a stored breakout, and resolves its option and its condition. */
export function compileBreakout(id: string, body: BreakoutBody, inspection: Inspection): Breakout {
  const { faults, configuration } = inspection;
  const option = optionCode(body.option.replace(/^options\./, ''));
  const known = resolveForAdmin(option, attributesOf(configuration), faults.at('option'));
  if (known && !known.visible)
    faults.at('option').add(`${quote(option)} is not visible, and a tile would show it`);
  inspection.use('attributes', option);
  useCollections(body.collections, inspection, faults.at('collections'));
  const when = inspection.productCondition(body.when, PLACES.breakout, faults.at('when'));
  return { id, body, option, isTitled: body.title, when };
}

class Tilings {
  readonly all: Tiling[] = [];
  private readonly byTargeted = new Map<Targeted, Tiling | undefined>();

  constructor(active: readonly Breakout[]) {
    const named = active.flatMap(({ body }) => body.collections ?? []);
    for (const targeted of new Set([null, EVERY_COLLECTION, ...named])) {
      const breakouts = active.filter(({ body }) => targets(body, targeted));
      this.byTargeted.set(targeted, breakouts.length ? this.join(breakouts, targeted) : undefined);
    }
  }

  of(targeted: Targeted): Tiling | undefined {
    return this.byTargeted.get(this.byTargeted.has(targeted) ? targeted : EVERY_COLLECTION);
  }

  private join(breakouts: readonly Breakout[], targeted: Targeted): Tiling {
    const spelled = JSON.stringify(
      breakouts.map(({ option, isTitled, body }) => [option, isTitled, body.when]),
    );
    const key = shortHash(spelled);
    let tiling = this.all.find((known) => known.key === key);
    if (!tiling) this.all.push((tiling = { key, breakouts, targeted: [] }));
    tiling.targeted.push(targeted);
    return tiling;
  }
}

/** The tilings that the active breakouts can make. */
export const tilingsOf = derivedFrom(['breakouts', 'attributes', 'settings'], (configuration) => {
  const active = configuration.sorted('breakouts').filter(({ body }) => body.status === 'active');
  return new Tilings(active.map(({ id, body }) => compileBreakout(id, body, new Inspection(configuration))));
});

/** The breakout that splits a product: the first whose option it has and whose condition it passes. */
export function breakoutOf(listed: ListingValues, { breakouts }: Tiling): Breakout | undefined {
  return breakouts.find(
    ({ option, when }) => optionValuesOf(listed.listing, option) && matches(when, listed),
  );
}

/** What a scope is shown of a listing: its tiles, or itself. */
export function shownAs(
  listing: Listing,
  { tiling: key }: Scope,
  configuration: Configuration,
): ListingValues[] {
  const { listed } = new CompletedListing(listing, configuration);
  const tiling = tilingsOf(configuration).all.find((each) => each.key === key);
  const breakout = tiling && breakoutOf(listed, tiling);
  if (!breakout) return [listed];
  return splitIntoTiles(listing, breakout).map((tile) => new CompletedListing(tile, configuration).listed);
}
