import type { Product } from '@planogram/catalog';
import { bannerSource } from '../pictures/draw-banner.js';
import { DAY, timestamp } from '../time.js';
import { resourcesOf, type DemoResource } from './resource.js';
import { buyable, idsOf, inDepartment, ofType, soldOut, tagged } from './selection.js';

// A group outranks `bury`, so each group below also asks for `available`.
const SOLD_OUT = 'available = false';
const LEADING: PinSettings = {};

interface PinSettings {
  readonly position?: number;
  readonly when?: string;
  readonly startsAt?: string;
  readonly endsAt?: string;
}

/** `footwear` has no rule, so that a newcomer's first one takes effect there. */
export function rules(products: readonly Product[], now: number): DemoResource[] {
  const stocked = buyable(products);
  const onSale = tagged(stocked, 'sale');
  return resourcesOf('rules', {
    jackets: jacketsRule(inDepartment(stocked, 'jackets'), now),
    'jackets-canada': {
      collection: 'jackets',
      when: 'geo.country = "CA"',
      pins: pins(ofType(stocked, 'Parkas'), [LEADING, LEADING]),
      groups: ['named_tags.season = "winter" and available'],
      bury: SOLD_OUT,
    },
    clothing: {
      collection: 'clothing',
      banners: [
        {
          id: 'new',
          image: { src: bannerSource('Forest'), alt: 'New arrivals' },
          link: '/collections/new-arrivals',
        },
        {
          id: 'sale',
          image: { src: bannerSource('Red'), alt: 'Sale' },
          link: '/collections/sale',
          position: 7,
          width: 2,
        },
      ],
      bury: SOLD_OUT,
    },
    'rain-search': {
      query: { match: 'contains', terms: ['rain', 'waterproof'] },
      pins: pins(ofType(stocked, 'Rain Jackets'), [LEADING]),
      bury: SOLD_OUT,
    },
    'tent-search': {
      query: { match: 'contains', terms: ['tent'], anyForm: true },
      boosts: [
        { condition: 'metafields.custom.rating >= 4.5', strength: 40 },
        { condition: SOLD_OUT, strength: -60 },
      ],
    },
    returns: {
      query: { match: 'exact', terms: ['returns', 'return policy'] },
      redirect: '/policies/refund-policy',
    },
    camping: {
      collection: 'camping',
      pins: [
        ...pins(ofType(stocked, 'Tents'), [LEADING]),
        ...pins(ofType(stocked, 'Stoves'), [{ position: 4 }]),
        // A mistake, for the list of what to fix next.
        ...pins(inDepartment(soldOut(products), 'camping'), [{ position: 11 }]),
      ],
      groups: [
        'product_type in ["Tents", "Sleeping Bags"] and metafields.custom.rating >= 4.5 and available',
      ],
      bury: SOLD_OUT,
    },
    sale: {
      collection: 'sale',
      sortOrders: ['best_selling', 'newest', 'top_rated'],
      pins: pins(inDepartment(onSale, 'camping'), [LEADING, { position: 8 }]),
      bury: SOLD_OUT,
      hiddenProductIds: idsOf(inDepartment(onSale, 'accessories').slice(0, 2)),
    },
    'winter-campaign': {
      collection: 'winter',
      startsAt: timestamp(now - 7 * DAY),
      endsAt: timestamp(now + 60 * DAY),
      groups: ['named_tags.activity = "skiing" and available'],
      bury: SOLD_OUT,
    },
  });
}

function jacketsRule(jackets: readonly Product[], now: number): object {
  return {
    collection: 'jackets',
    pins: pins(jackets, [
      LEADING,
      LEADING,
      { when: 'device = "mobile"' },
      { startsAt: timestamp(now + 7 * DAY), endsAt: timestamp(now + 14 * DAY) },
      { position: 6 },
      { position: 12, when: 'inventory_quantity > 0' },
    ]),
    groups: [
      'metafields.custom.waterproof and metafields.custom.rating >= 4.5 and available',
      'compare_at_price is not null and available',
    ],
    bury: SOLD_OUT,
    // From the far end, where no pin is taken.
    hiddenProductIds: idsOf(jackets.slice(-2)),
  };
}

/** Pins the first products, one for each of the settings. */
function pins(products: readonly Product[], settings: readonly PinSettings[]): object[] {
  return products.slice(0, settings.length).map(({ id }, index) => ({ productId: id, ...settings[index] }));
}
