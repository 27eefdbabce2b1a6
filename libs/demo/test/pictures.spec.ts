import { describe, expect, it } from 'vitest';
import { drawPicture, generateShop, PICTURE_PATH } from '../src/index.js';

describe('drawPicture', () => {
  it('draws a different picture for every image in the shop', () => {
    const { products } = generateShop({ seed: 1, now: Date.UTC(2026, 0, 15) });
    const sources = new Set(products.flatMap(({ images }) => images.map(({ src }) => src)));
    const pictures = [...sources].map((src) => drawPicture(src.slice(PICTURE_PATH.length, -'.svg'.length)));
    for (const picture of pictures) {
      expect(picture).toMatch(/^<svg .+<\/svg>$/);
      expect(picture).not.toMatch(/undefined|NaN/);
    }
    expect(new Set(pictures).size).toBe(sources.size);
  });

  it.each([
    '',
    'jacket-forest',
    'jacket-forest-0',
    'jacket-forest-5',
    'jacket-forest-3.svg',
    'jacket-mauve-1',
    'kayak-red-1',
    'constructor-red-1',
    'jacket-red-1<b>',
  ])('has no picture named %j', (name) => {
    expect(drawPicture(name)).toBeUndefined();
  });
});
