import type { Sizing } from '../kind.js';

export const GARMENT_SIZING: Sizing = { sizes: ['S', 'M', 'L', 'XL'], womensSizes: ['XS', 'S', 'M', 'L'] };
export const SHOE_SIZING: Sizing = {
  sizes: ['8', '9', '10', '11', '12'],
  womensSizes: ['6', '7', '8', '9', '10'],
};
export const ACCESSORY_SIZING: Sizing = { sizes: ['S', 'M', 'L'] };
