import type { Random } from '../random.js';
import type { Design } from './design.js';

export function describe({ kind, model, material }: Design, random: Random): string {
  const opening = `The ${model} is ${random.pick(['built', 'designed', 'meant'])} for ${kind.purpose}.`;
  const making = `Made with ${material.pitch}.`;
  const features = random.sample(kind.features, random.pick([0, 1, 2, 2]));
  return `<p>${opening} ${making}</p>${features.length > 0 ? `<p>${features.join(' ')}</p>` : ''}`;
}
