import { isDeepStrictEqual } from 'node:util';
import {
  BUILT_IN_FORMULAS,
  inspect,
  usersOf,
  type Bodies,
  type Configuration,
} from '@planogram/configuration';
import type { StoreWrite } from '@planogram/database';
import { describeFault, Faults, isObject, quote } from '@planogram/problems';
import { RESOURCE_TYPES } from '../resource-types.js';
import { idOf } from '../resources/resource-type.js';
import { readBody, refuseIfOnTrial, replaceBody } from '../resources/save-resource.js';
import { MOVED_KINDS, sectionOf, type MovedKind, type Sections } from './config-file.js';

export interface ConfigChange {
  readonly kind: MovedKind;
  readonly id: string;
  /** As a file has them; undefined where there is none. */
  readonly before: unknown;
  readonly after: unknown;
}

interface Staged {
  readonly kind: MovedKind;
  readonly id: string;
  readonly body: Bodies[MovedKind] | undefined;
}

/** Makes the store match the sections that a file has. It is checked as a whole, so its parts may name each other in any order. */
export async function applyConfig(
  write: StoreWrite,
  sections: Sections,
  faults: Faults,
): Promise<ConfigChange[]> {
  const earlier = write.configuration;
  const staged = stage(write, sections, withAttributes(write, sections), faults);
  const later = withStaged(earlier, staged);
  const stagedPaths = new Set(staged.map(({ kind, id }) => `${kind}/${id}`));
  for (const resource of later.resources) {
    const { kind, id } = resource;
    if (stagedPaths.has(`${kind}/${id}`)) inspect(resource, later, faults.at(kind, id));
    else if (inspect(resource, earlier).faults.count === 0)
      for (const fault of inspect(resource, later).faults.all)
        faults.add(`this would break ${kind}/${id}: ${describeFault(fault)}`);
  }
  checkDeleted(earlier, later, faults);
  faults.throwIfAny();

  const changes = MOVED_KINDS.flatMap((kind) => {
    const [before, after] = [
      new Map(Object.entries(sectionOf(kind, earlier))),
      new Map(Object.entries(sectionOf(kind, later))),
    ];
    return [...new Set([...before.keys(), ...after.keys()])]
      .map((id) => ({ kind, id, before: before.get(id), after: after.get(id) }))
      .filter((change) => !isDeepStrictEqual(change.before, change.after));
  });
  for (const { kind, id } of changes) {
    refuseIfOnTrial(RESOURCE_TYPES[kind], id, earlier);
    await replaceBody(write, RESOURCE_TYPES[kind], id, later.body(kind, id));
  }
  return changes;
}

/** Naming an attribute that does not exist is only a warning, so its users would break unnoticed. */
function checkDeleted(earlier: Configuration, later: Configuration, faults: Faults): void {
  for (const resource of earlier.sorted('attributes')) {
    const { id, body } = resource;
    if (!body.formula || later.body('attributes', id) || BUILT_IN_FORMULAS.has(id)) continue;
    for (const user of usersOf(resource, later.with([resource])))
      faults.add(`this would break ${user.kind}/${user.id}: it uses ${quote(id)}, which the file lacks`);
  }
}

/** A formula's type can depend on another's, so the attributes are read again until their types settle. */
function withAttributes(write: StoreWrite, { attributes }: Sections): Configuration {
  let configuration = write.configuration;
  let previous: Staged[] = [];
  // Formulas in a circle may never settle. They are refused later.
  for (let pass = 0; pass <= Object.keys(attributes ?? {}).length; pass++) {
    const staged = stage(write, { attributes }, configuration, new Faults());
    if (isDeepStrictEqual(staged, previous)) break;
    [configuration, previous] = [withStaged(write.configuration, staged), staged];
  }
  return configuration;
}

function stage(
  { configuration: earlier, revision, indexedRevision }: StoreWrite,
  sections: Sections,
  configuration: Configuration,
  faults: Faults,
): Staged[] {
  return MOVED_KINDS.flatMap((kind) => {
    const [section, type] = [sections[kind], RESOURCE_TYPES[kind]];
    if (!section) return [];
    const names = new Map<string, string>();
    const written = Object.entries(section).flatMap(([name, body]) => {
      const [id, at] = [idOf(type, name), faults.at(kind, name)];
      if (names.has(id)) return at.add(`is another name for ${quote(names.get(id))}. Remove one`) ?? [];
      names.set(id, name);
      if (!isObject(body)) return at.add('must be an object') ?? [];
      const saving = {
        id,
        before: earlier.all(kind).get(id),
        configuration,
        revision,
        indexedRevision,
        faults: at,
      };
      return [{ kind, id, body: readBody(type, body, saving) }];
    });
    const removed = earlier.sorted(kind).filter(({ id }) => !names.has(id));
    return [
      ...removed.map(({ id, body }) => ({ kind, id, body: type.remainsOf?.(body) })),
      ...written,
    ] as Staged[];
  });
}

function withStaged(configuration: Configuration, staged: readonly Staged[]): Configuration {
  return configuration.with(
    staged.map(({ body, ...reference }) => ({
      ...reference,
      body: body ?? null,
      revision: 0,
      indexedSince: 0,
    })),
  );
}
