import { AttributeRegistry } from '@planogram/catalog';
import { derivedFrom } from './configuration.js';

export const attributesOf = derivedFrom(['attributes'], (configuration) => {
  const stored = configuration.sorted('attributes');
  return new AttributeRegistry(stored.map(({ id, body }) => [id, { ...body.found, ...body.settings }]));
});
