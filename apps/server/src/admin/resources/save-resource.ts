import { isDeepStrictEqual } from 'node:util';
import {
  experimentTrying,
  inspect,
  usersOf,
  type Bodies,
  type Configuration,
  type Resource,
} from '@planogram/configuration';
import type { AuditedChange, StoreWrite } from '@planogram/database';
import {
  describeFault,
  Faults,
  isObject,
  isStorableText,
  Problem,
  quote,
  type Fault,
} from '@planogram/problems';
import { checkStorable } from '../../validation/check-storable.js';
import { inspectDto } from '../../validation/read-dto.js';
import { presentForAudit } from './present.js';
import { idOf, type AdminKind, type ResourceType, type Saving } from './resource-type.js';

const LONGEST_ID = 600;
const MOST_USERS_NAMED = 10;

interface Saved {
  readonly revealed: object;
  readonly warnings: readonly string[];
}

/** A written resource as it would be stored, or a problem that lists every fault. */
export function readResource(
  type: ResourceType,
  written: unknown,
  saving: Saving<AdminKind>,
): Bodies[AdminKind] {
  const { id, faults, configuration } = saving;
  const resource = {
    kind: type.kind,
    id,
    body: readBody(type, written, saving),
    revision: 0,
    indexedSince: 0,
  };
  inspect(resource, configuration.with([resource]), faults);
  faults.throwIfAny();
  return resource.body;
}

/** Reports the faults that a resource has by itself, without those of what it names. */
export function readBody(type: ResourceType, written: unknown, saving: Saving<AdminKind>): Bodies[AdminKind] {
  const { id, faults } = saving;
  if (id.trim() === '' || id.length > LONGEST_ID || !isStorableText(id) || /\p{Control}/u.test(id)) {
    faults.at(type.key).add(`must be 1 to ${LONGEST_ID} characters, none of them a control character`);
  }
  checkStorable(written, faults);
  const dto = inspectDto(type.dto, withoutEcho(type, id, written, faults), 'refuse', faults);
  // As JSON, so that it equals what the database gives back.
  return JSON.parse(JSON.stringify(type.toBody(dto, saving))) as Bodies[AdminKind];
}

/** Checks and stores a resource, for a PUT, an import or a sync alike. Checking rights is left to the caller. */
export async function saveResource(
  write: StoreWrite,
  type: ResourceType,
  id: string,
  written: unknown,
): Promise<Saved> {
  const { configuration, revision, indexedRevision, now } = write;
  const faults = Faults.refusing();
  const before = configuration.all(type.kind).get(id);
  const revealed = {};
  const reveal = (fields: object): void => void Object.assign(revealed, fields);
  await replaceBody(
    write,
    type,
    id,
    readResource(type, written, {
      id,
      before,
      configuration,
      revision,
      indexedRevision,
      now,
      faults,
      reveal,
    }),
  );
  if (write.configuration !== configuration) refuseIfOnTrial(type, id, configuration);
  if (type.rechecksUsers) refuseIfBroken(type, id, configuration, write.configuration);
  return { revealed, warnings: faults.warnings };
}

export async function deleteResource(write: StoreWrite, type: ResourceType, id: string): Promise<void> {
  const stored = write.configuration.body(type.kind, id);
  if (!stored) throw Problem.at(type.key, `the ${type.noun} ${quote(id)} is built in, and cannot be deleted`);
  const users = usersOf({ kind: type.kind, id }, write.configuration);
  if (users.length) {
    const faults = users.map((user) => ({ path: pathOf(user), message: 'still uses it' }));
    throw new Problem('in_use', `The ${type.noun} ${quote(id)} is still used by ${namesOf(faults)}.`, faults);
  }
  await replaceBody(write, type, id, type.remainsOf?.(stored));
}

/** Stores a body that is known to be sound, or deletes it, and tells the indexer and the audit log. */
export async function replaceBody(
  write: StoreWrite,
  type: ResourceType,
  id: string,
  after: Bodies[AdminKind] | undefined,
  action?: AuditedChange['action'],
): Promise<void> {
  const { kind } = type;
  const { configuration: earlier, revision } = write;
  const stored = earlier.all(kind).get(id);
  if (isDeepStrictEqual(stored?.body, after)) return;
  const change = { kind, id, revision, indexedSince: stored?.indexedSince ?? 0, body: after ?? null };
  const edit = { id, before: stored?.body, after, earlier, later: earlier.with([change]) };
  write.reindex(type.affected?.(edit) ?? {});
  await write.saveResources([type.waitsForIndex?.(edit) ? { ...change, indexedSince: revision } : change]);
  await type.follow?.(write, earlier);
  const [old = null, fresh = null] = [earlier, write.configuration].map((configuration) =>
    presentForAudit(type, id, configuration),
  );
  await write.audit([
    {
      action: action ?? (!old ? 'create' : fresh ? 'update' : 'delete'),
      kind,
      resourceId: id,
      before: old,
      after: fresh,
    },
  ]);
}

/** A draft that changed during an experiment would mix two versions in one arm's results. */
export function refuseIfOnTrial(
  { kind, noun }: ResourceType,
  id: string,
  configuration: Configuration,
): void {
  const experiment = experimentTrying({ kind, id }, configuration);
  if (experiment)
    throw new Problem(
      'in_use',
      `The ${noun} ${quote(id)} is an arm of the experiment ${quote(experiment.id)}, and cannot change while that runs. Stop it first.`,
    );
}

function refuseIfBroken(type: ResourceType, id: string, earlier: Configuration, later: Configuration): void {
  const users = earlier === later ? [] : usersOf({ kind: type.kind, id }, earlier);
  const faults = users.flatMap((user) => {
    const [fault] = inspect(user, later).faults.all;
    const isBroken = fault && inspect(user, earlier).faults.count === 0;
    return isBroken ? [{ path: pathOf(user), message: describeFault(fault) }] : [];
  });
  const [first, ...others] = faults;
  if (!first) return;
  const more = others.length ? ` (and ${namesOf(others)})` : '';
  throw new Problem('in_use', `This would break ${describeFault(first)}${more}`, faults);
}

function namesOf(users: readonly Fault[]): string {
  const more = users.length > MOST_USERS_NAMED ? ` and ${users.length - MOST_USERS_NAMED} more` : '';
  const named = users.slice(0, MOST_USERS_NAMED).map(({ path }) => path);
  return named.join(', ') + more;
}

function pathOf({ kind, id }: Resource): string {
  return `${kind}/${id}`;
}

/** Takes away what an answer adds to a resource, so that one can be edited and sent back. */
function withoutEcho(type: ResourceType, id: string, written: unknown, faults: Faults): unknown {
  if (!isObject(written)) return written;
  const stated = written[type.key];
  const isSame =
    (typeof stated === 'string' || typeof stated === 'number') && idOf(type, String(stated)) === id;
  if (stated !== undefined && !isSame)
    faults.at(type.key).add(`is ${quote(id)} in the path, and cannot be changed`);
  const echoed = [type.key, 'revision', 'warnings', ...Object.keys(type.readOnly ?? {})];
  return Object.fromEntries(Object.entries(written).filter(([name]) => !echoed.includes(name)));
}
