import { collectionsOf, type Kind, type TargetsBody } from '@planogram/configuration';
import { Optional } from '../../validation/fields.js';
import { FLAG, listOf, TEXT_OR_NUMBER } from '../../validation/shapes.js';
import type { Saving } from './resource-type.js';

export class TargetsDto {
  @Optional(listOf(TEXT_OR_NUMBER, { most: 1000 }), 'Handles. All of them if absent, and none if empty')
  readonly collections?: string[];
  @Optional(FLAG, 'Whether it is for searches too. True if absent') readonly search?: boolean;
}

export function readTargets(
  { collections, search = true }: TargetsDto,
  { configuration, faults }: Saving<Kind>,
): TargetsBody {
  if (collections?.length === 0 && !search)
    faults.at('collections').warn('with no collection and no search, it is for nothing');
  const known = collectionsOf(configuration);
  return {
    collections: collections && [...new Set(collections.map((name) => known.handleOf(name)))],
    search,
  };
}
