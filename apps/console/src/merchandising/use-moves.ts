import { useState } from 'react';
import type { Schemas } from '../api/client';
import type { Cell } from '../products/product-grid';
import type { Editing } from '../resources/use-editing';
import { isLimited, isPinOf, pinAt, pinnableOf, type Pin, type Pinnable } from './pins';

/** What a tile can do to the rule. */
export interface Moves {
  /** Absent where the rule does not apply, as a pin would not show. */
  readonly pin?: (result: Pinnable, place: number, keepInSight?: Cell['product']) => void;
  readonly unpin: (result: Pinnable) => void;
  readonly hide: (result: Pinnable) => void;
  /** By its index among the rule's banners. */
  readonly placeBanner: (index: number, place: number) => void;
}

interface Arranging {
  readonly moves: Moves;
  readonly pinOf: (result: Pinnable) => Pin | undefined;
  /** The product that the keyboard has just moved. */
  readonly moved: Pick<Cell, 'product' | 'placement' | 'place'> | undefined;
  readonly announcement: string;
}

export function useMoves(
  { id, draft, change }: Editing<'rules'>,
  page: Schemas['Explained'] | undefined,
): Arranging {
  const [last, setLast] = useState<{ pins: Pin[]; place: number; product?: Cell['product'] }>();
  const { pins = [], hiddenProductIds = [], hiddenVariantIds = [] } = draft;
  const { products = [], dropped = [], rules = [] } = page?.explain ?? {};
  const isDormant = (pin: Pin): boolean =>
    isLimited(pin) && dropped.some(({ productId }) => Number(productId) === Number(pin.productId));
  // A pin whose schedule or condition does not hold now is for another time, and the grid leaves it alone.
  // A dropped pin is told only by its product, so it may have been that of a sibling tile.
  const pinOf = (result: Pinnable): Pin | undefined => {
    const own = pins
      .filter(isPinOf(result))
      .toSorted((left, right) => Number(!left.variantId) - Number(!right.variantId));
    return own.find((pin) => !isDormant(pin)) ?? (result.isPinned ? own[0] : undefined);
  };
  const leaders = (page?.results ?? []).flatMap((product, index) => {
    const placement = products[index];
    if (placement?.layer !== 'pin' || placement.position) return [];
    return [placement.ruleId === id ? pinOf(pinnableOf({ product, placement }, id)) : undefined];
  });
  const unpinned = (result: Pinnable): Pin[] => pins.filter((pin) => pin !== pinOf(result));
  const within = (place: number): number => Math.max(1, Math.min(place, page?.totalResults ?? 1));
  const pin: Moves['pin'] = (result, wished, product) => {
    const [place, { productId, variantId }] = [within(wished), result];
    const changed = pinAt(pins, pinOf(result) ?? { productId, variantId }, place, leaders);
    change({ pins: changed });
    setLast({ pins: changed, place, product });
  };
  const hide: Moves['hide'] = (result) =>
    change({
      pins: unpinned(result),
      ...(result.variantId === undefined
        ? { hiddenProductIds: [...new Set([...hiddenProductIds, result.productId])] }
        : { hiddenVariantIds: [...new Set([...hiddenVariantIds, result.variantId])] }),
    });
  const { place, product } = last && last.pins === draft.pins ? last : {};
  return {
    moves: {
      pin: rules.some((rule) => rule.id === id && rule.verdict === 'applied') ? pin : undefined,
      unpin: (result) => change({ pins: unpinned(result) }),
      hide,
      placeBanner: (moved, wished) =>
        change({
          banners: draft.banners?.map((banner, index) =>
            index === moved ? { ...banner, position: within(wished) } : banner,
          ),
        }),
    },
    pinOf,
    moved:
      product && place
        ? { product, place, placement: { id: product.id, layer: 'pin', position: place, ruleId: id } }
        : undefined,
    announcement: place ? `Pinned at place ${place}` : '',
  };
}
