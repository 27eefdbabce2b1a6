import type { Schemas } from '../api/client';
import { hasFinishedPart } from '../conditions/condition-tree';

export type Boost = Schemas['BoostDto'];

/** A boost that is still being filled in moves nothing, and keeps its place for the faults of those after it. */
export function previewedBoost(boost: Boost): Boost {
  const { condition } = boost;
  const isFinished = hasFinishedPart(condition);
  return isFinished ? boost : { condition: 'available', strength: 0 };
}
