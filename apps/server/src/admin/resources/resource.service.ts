import { Injectable } from '@nestjs/common';
import type { Configuration } from '@planogram/configuration';
import { ChangeFeed, StoreWriter } from '@planogram/database';
import { Problem, quote } from '@planogram/problems';
import { offsetOf, paged, type Paged, type PagingDto } from '../paging.js';
import { checkPreconditions, type Preconditions } from './preconditions.js';
import type { ResourceType } from './resource-type.js';
import { deleteResource, saveResource } from './save-resource.js';

/** A resource as it is answered. Its revision is also its ETag. */
export interface Presented {
  readonly revision: number;
  readonly warnings?: readonly string[];
}

@Injectable()
export class ResourceService {
  constructor(
    private readonly feed: ChangeFeed,
    private readonly writer: StoreWriter,
  ) {}

  async list(type: ResourceType, paging: PagingDto): Promise<Paged<Presented>> {
    const { configuration } = await this.feed.refresh();
    const ids = [
      ...new Set([...(type.builtIn?.keys() ?? []), ...configuration.all(type.kind).keys()]),
    ].sort();
    const page = ids.slice(offsetOf(paging), offsetOf(paging) + paging.limit);
    return paged(
      page.map((id) => present(type, id, configuration)),
      ids.length,
      paging,
    );
  }

  async get(type: ResourceType, name: string): Promise<Presented> {
    return present(type, idOf(type, name), (await this.feed.refresh()).configuration);
  }

  put(type: ResourceType, name: string, written: unknown, preconditions: Preconditions): Promise<Presented> {
    const id = idOf(type, name);
    return this.writer.write(async (write) => {
      checkPreconditions(preconditions, revisionOf(type, id, write.configuration));
      const { created, warnings } = await saveResource(write, type, id, written);
      const body = write.configuration.body(type.kind, id);
      return {
        ...present(type, id, write.configuration),
        ...(created && body && type.revealOnce?.(body)),
        warnings,
      };
    });
  }

  delete(type: ResourceType, name: string, preconditions: Preconditions): Promise<void> {
    const id = idOf(type, name);
    return this.writer.write(async (write) => {
      checkPreconditions(preconditions, present(type, id, write.configuration).revision);
      await deleteResource(write, type, id);
    });
  }
}

function idOf(type: ResourceType, name: string): string {
  return type.canonicalId?.(name) ?? name;
}

function revisionOf(type: ResourceType, id: string, configuration: Configuration): number | undefined {
  return configuration.all(type.kind).get(id)?.revision ?? (type.builtIn?.has(id) ? 0 : undefined);
}

export function present(type: ResourceType, id: string, configuration: Configuration): Presented {
  const body = configuration.body(type.kind, id) ?? type.builtIn?.get(id);
  if (!body) throw new Problem('not_found', `There is no ${type.noun} ${quote(id)}.`);
  const fields = type.present?.(id, body, configuration) ?? body;
  return {
    ...(type.key && { [type.key]: id }),
    ...fields,
    revision: revisionOf(type, id, configuration) ?? 0,
  };
}
