import type { Schemas } from '../api/client';
import { hasFinishedPart } from '../conditions/condition-tree';

export type Part = Schemas['BlendPartDto'];

const COLOURS = ['indigo.7', 'teal.7', 'orange.7', 'grape.6', 'cyan.7', 'pink.7', 'lime.8', 'gray.7'];

/** What ties a part's slider to its share on a tile. */
export const colourOf = (index: number): string => COLOURS[index % COLOURS.length] ?? 'gray.7';

/** A part that is still being filled in counts for nothing, and keeps its place among the shares. */
export function previewedPart(part: Part): Part {
  const { attribute, condition } = part;
  const isFinished = attribute || hasFinishedPart(condition);
  return isFinished ? part : { attribute: 'price', direction: 'asc', weight: 0 };
}
