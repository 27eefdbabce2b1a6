import { GARMENTS } from './garments.js';
import { GEAR } from './gear.js';
import { SHOES } from './shoes.js';

export const SHAPES = { ...GARMENTS, ...SHOES, ...GEAR };

export type Shape = keyof typeof SHAPES;

export function isShape(name: string): name is Shape {
  return Object.hasOwn(SHAPES, name);
}
