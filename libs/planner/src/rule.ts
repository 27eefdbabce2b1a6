import type { Checked } from '@planogram/conditions';
import type { QueryTarget } from '@planogram/text';

/** In milliseconds; the start is included and the end is not. */
export interface Schedule {
  readonly startsAt: number;
  readonly endsAt: number;
}

/** A product that a rule holds at the top of a list, or at a position. */
export interface Pin extends Activation {
  readonly ruleId: string;
  readonly productId: number;
  /** Stands for the tile that holds it. */
  readonly variantId?: number;
  readonly position?: number;
}

interface BannerImage {
  readonly src: string;
  readonly alt: string;
}

/** As a storefront gets it. */
export interface Banner {
  readonly id: string;
  readonly image: BannerImage;
  readonly mobileImage?: BannerImage;
  readonly link?: string;
  /** The result that it stands before, counted over the whole list from 1. Without one, it heads the first page. */
  readonly position?: number;
  /** In cells of the grid. */
  readonly width?: number;
  readonly height?: number;
}

/** What only holds for some requests, or for a time. */
export interface Activation {
  readonly when?: Checked;
  readonly schedule: Schedule;
}

/** A merchandising rule with its conditions checked, ready to be applied. */
export interface Rule extends Activation {
  readonly id: string;
  readonly query?: QueryTarget;
  readonly isForEveryCollection: boolean;
  readonly redirect?: string;
  readonly active: boolean;
  readonly priority: number;
  /** Whether the next rule applies beneath it. */
  readonly stacks: boolean;
  readonly sortOrders?: readonly string[];
  readonly pins: readonly Pin[];
  /** An empty group is kept as undefined, so that the others keep their numbers. */
  readonly groups: readonly (Checked | undefined)[];
  readonly bury?: Checked;
  /** Whether `bury` wins over every group. */
  readonly buriesFirst: boolean;
  /** Of a search, under `relevance`. */
  readonly boosts: readonly { readonly condition: Checked; readonly strength: number }[];
  readonly hiddenProductIds: readonly number[];
  readonly hiddenVariantIds: readonly number[];
  readonly banners: readonly (Activation & { readonly shown: Banner })[];
}

/** Why a schedule is not on at this time, or undefined while it is. */
export function scheduleVerdict(
  { startsAt, endsAt }: Schedule,
  now: number,
): 'not_started' | 'ended' | undefined {
  if (now < startsAt) return 'not_started';
  return now >= endsAt ? 'ended' : undefined;
}
