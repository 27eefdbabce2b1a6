import type { Kind } from '../kind.js';

export const BAGS: readonly Kind[] = [
  {
    type: 'Backpacks',
    shape: 'backpack',
    nouns: ['Backpack', 'Trekking Pack'],
    dollars: [150, 360],
    grams: [900, 2200],
    materials: ['ripstop', 'recycled'],
    sizing: { sizes: ['45 L', '55 L', '65 L'], priceStep: 0.1 },
    season: 'all-year',
    activities: ['hiking', 'camping'],
    purpose: 'carrying a week of supplies in comfort',
    features: [
      'The frame puts the load on your hips.',
      'The lid lifts to take extra gear.',
      'Side pockets can be reached on the move.',
    ],
  },
  {
    type: 'Daypacks',
    shape: 'daypack',
    nouns: ['Daypack', 'Summit Pack'],
    dollars: [50, 150],
    grams: [320, 900],
    materials: ['ripstop', 'canvas', 'recycled'],
    season: 'all-year',
    activities: ['hiking', 'climbing', 'travel'],
    purpose: 'everything that one day out needs',
    features: [
      'A sleeve holds a water reservoir or a laptop.',
      'The back panel is ventilated.',
      'The front pocket has a key clip.',
    ],
  },
  {
    type: 'Duffels',
    shape: 'duffel',
    nouns: ['Duffel', 'Gear Bag'],
    dollars: [70, 170],
    grams: [700, 1600],
    materials: ['coated', 'canvas'],
    sizing: { sizes: ['40 L', '60 L', '90 L'], priceStep: 0.18 },
    season: 'all-year',
    activities: ['travel', 'climbing'],
    purpose: 'roof racks and baggage belts',
    features: [
      'The wide opening shows everything at once.',
      'Shoulder straps stow away.',
      'The base is padded.',
    ],
  },
];
