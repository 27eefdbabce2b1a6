import type { Configuration } from '@planogram/configuration';
import { Problem, quote } from '@planogram/problems';
import type { Caller } from '../access/authority.js';
import type { ResourceType } from './resource-type.js';

/** A resource as it is answered, which is also what a key's constraint reads. Its revision is its ETag. */
export interface Presented {
  readonly revision: number;
  readonly warnings?: readonly string[];
}

export function presentIfAny(
  type: ResourceType,
  id: string,
  configuration: Configuration,
): Presented | undefined {
  const stored = configuration.all(type.kind).get(id);
  const body = stored?.body ?? type.builtIn?.get(id);
  if (!body) return undefined;
  const fields = type.present?.(id, body, configuration) ?? body;
  return { ...(type.key && { [type.key]: id }), ...fields, revision: stored?.revision ?? 0 };
}

export function present(type: ResourceType, id: string, configuration: Configuration): Presented {
  const presented = presentIfAny(type, id, configuration);
  if (!presented) throw new Problem('not_found', `There is no ${type.noun} ${quote(id)}.`);
  return presented;
}

export function presentTo(
  { keyName }: Caller,
  type: ResourceType,
  id: string,
  configuration: Configuration,
): Presented {
  const presented = present(type, id, configuration);
  const body = configuration.body(type.kind, id);
  return keyName !== null && body && type.isConfidential?.(body)
    ? withoutCredentials(type, presented)
    : presented;
}

export function presentForAudit(type: ResourceType, id: string, configuration: Configuration): object | null {
  const presented = presentIfAny(type, id, configuration);
  return presented ? withoutCredentials(type, presented) : null;
}

function withoutCredentials({ credentials = [] }: ResourceType, presented: Presented): Presented {
  const kept = Object.entries(presented).filter(([name]) => !credentials.includes(name));
  return { ...Object.fromEntries(kept), revision: presented.revision };
}
