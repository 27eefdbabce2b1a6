import { AttributeRegistry, compareText } from '@planogram/catalog';
import { derivedFrom } from './configuration.js';

export const attributesOf = derivedFrom(['attributes'], (configuration) => {
  const stored = [...configuration.all('attributes').values()].sort((left, right) =>
    compareText(left.id, right.id),
  );
  return new AttributeRegistry(stored.map(({ id, body }) => [id, { ...body.found, ...body.settings }]));
});
