import { describe, expect, it } from 'vitest';
import {
  COLOR_FAMILIES,
  colorFamiliesOf,
  familyNamedBy,
  isColorOption,
  nearestFamily,
  swatchOfFamily,
} from '../src/index.js';

describe('colour families', () => {
  it.each([
    ['Black/Navy', ['Black', 'Blue']],
    ['Navy/Blue', ['Blue']],
    ['BURGUNDY', ['Red']],
    ['Off-White', ['White']],
    ['Stone', ['Beige']],
    ['Stone Blue', ['Blue']],
    ['Stone & Blue', ['Beige', 'Blue']],
    ['Sea Salt', ['White']],
    ['Black or White', ['Black', 'White']],
    ['Navy Stripe', ['Blue']],
    ['Floral', ['Multicolor']],
    ['Multi-Colour', ['Multicolor']],
    ['HeatherGrey', ['Gray']],
    ['Dunkelrot', ['Red']],
    ['Taubenblau', ['Blue']],
    ['Weiß', ['White']],
    ['Vert forêt', ['Green']],
    ['Azul marino', ['Blue']],
    ['Rosso e nero', ['Red', 'Black']],
    ['Lichtgrijs', ['Gray']],
    ['Mörkblå', ['Blue']],
    ['Lyserød', ['Pink']],
    ['Jasnoróżowy', ['Pink']],
    ['Żółty', ['Yellow']],
    ['Білий', ['White']],
    ['Темно-синя', ['Blue']],
    ['Tailored', []],
    ['Titan', []],
    ['constructor', []],
    ['', []],
  ])('reads %j as %j', (name, families) => {
    expect(colorFamiliesOf(name)).toEqual(families);
  });

  it('asks the swatch only when the name says nothing', () => {
    expect(colorFamiliesOf('No. 7', { color: '#1f2a44' })).toEqual(['Blue']);
    expect(colorFamiliesOf('Red', { color: '#1f2a44' })).toEqual(['Red']);
    expect(colorFamiliesOf('No. 7', { image: '/7.png' })).toEqual([]);
  });

  it.each(
    Object.entries({
      Black: '#111 #1c1c1e',
      White: '#fffff0 #f8f8f8',
      Gray: '#708090 #d3d3d3 #444',
      Beige: '#f5f5dc #d2b48c #c3b091',
      Brown: '#8b4513 #3d2b1f #a0522d',
      Red: '#f00 #800020 #dc143c',
      Pink: '#ffc0cb #ff69b4 #f0f',
      Orange: '#ffa500 #ff7f50 #cc5500',
      Yellow: '#ff0 #fffacd #e1ad01',
      Green: '#808000 #013220 #98ff98',
      Blue: '#000080 #add8e6 #40E0D0',
      Purple: '#800080 #e6e6fa #4b0082',
    }),
  )('finds %s nearest to %s', (family, colors) => {
    expect(colors.split(' ').map(nearestFamily)).toEqual(colors.split(' ').map(() => family));
  });

  it('gives each family its own name and swatch back', () => {
    for (const family of COLOR_FAMILIES) {
      expect(colorFamiliesOf(family)).toEqual([family]);
      expect(familyNamedBy(family)).toBe(family);
      const color = swatchOfFamily(family)?.color ?? 'none';
      expect(nearestFamily(color)).toBe(family === 'Multicolor' ? undefined : family);
    }
  });

  it('takes a search word for a family only if it is its name', () => {
    expect(['grey', 'blaues', 'röd', 'negras'].map((word) => familyNamedBy(word))).toEqual([
      'Gray',
      'Blue',
      'Red',
      'Black',
    ]);
    expect(
      ['navy', 'stone', 'or', 'rod', 'sort', 'roses', 'dress'].filter((word) => familyNamedBy(word)),
    ).toEqual([]);
  });

  it('knows the options that are a colour', () => {
    const names = [
      'COLOUR',
      'Farbe',
      'Couleur',
      'Colore',
      'Kleur',
      'Cor',
      'Färg',
      'Kolor',
      'Колір',
      'Select a color:',
    ];
    expect([...names, 'Box color', 'Size', 'Core'].filter(isColorOption)).toEqual(names);
  });
});
