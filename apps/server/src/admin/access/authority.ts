import { EVERY_COLLECTION, Permission, type Statement } from '@planogram/configuration';
import { isList, Problem } from '@planogram/problems';
import { OWNER_ACTIONS, type Action } from './actions.js';

export interface Caller {
  /** Null for the owner. */
  readonly keyName: string | null;
  readonly statements: readonly Statement[];
}

// Without `collections`, these are for every collection.
const TARGETED = /^(breakouts|experiments|filter-sets):/;

export const OWNER: Caller = { keyName: null, statements: [{ effect: 'allow', action: '*' }] };

export function permissionOf({ keyName, statements }: Caller, action: Action): Permission {
  return new Permission(keyName !== null && OWNER_ACTIONS.includes(action) ? [] : statements, action);
}

/** What the caller of one route may do there. */
export class Authority {
  private readonly permission: Permission;

  constructor(
    readonly caller: Caller,
    private readonly action: Action,
    private readonly time: { readonly now: number; readonly timeZone: string },
    private readonly everyHandle: () => readonly string[],
  ) {
    this.permission = permissionOf(caller, action);
  }

  /** As the audit log names the caller. */
  get actor(): string {
    return this.caller.keyName === null ? 'owner' : `api-keys/${this.caller.keyName}`;
  }

  get isUnlimited(): boolean {
    return this.permission.isUnlimited;
  }

  /** What the same caller may do of another action. */
  as(action: Action): Authority {
    return new Authority(this.caller, action, this.time, this.everyHandle);
  }

  /** For an answer that is made from resources which it does not show, so that no constraint can be tried on it. */
  requireUnlimited(actions: readonly Action[]): void {
    const lacking = actions.filter((action) => !this.as(action).isUnlimited);
    if (lacking.length)
      throw new Problem('forbidden', `This key does not allow ${lacking.join(' or ')} without a constraint.`);
  }

  allows(resource: object): boolean {
    return (
      this.isUnlimited || this.byCollection(resource).every((each) => this.permission.allows(each, this.time))
    );
  }

  /** A resource for several collections must be allowed for each, so that a constraint on `collection` still binds. */
  private byCollection(resource: { readonly collections?: unknown }): object[] {
    const { collections = TARGETED.test(this.action) ? [EVERY_COLLECTION] : [] } = resource;
    if (!isList(collections) || collections.length === 0) return [resource];
    const handles = collections.includes(EVERY_COLLECTION) ? this.everyHandle() : collections;
    return handles.map((collection) => ({ ...resource, collection }));
  }

  requirePossible(): void {
    if (this.permission.isPossible) return;
    const remedy = OWNER_ACTIONS.includes(this.action) ? " Only the owner's key does." : '';
    throw new Problem('forbidden', `This key does not allow ${this.action}.${remedy}`);
  }

  requireEach(items: readonly unknown[]): readonly unknown[] {
    for (const item of this.isUnlimited ? [] : items) this.require(Object(item) as object);
    return items;
  }

  /** Passes the resource through if the action is allowed on it. */
  require<Resource extends object>(resource: Resource): Resource {
    if (this.allows(resource)) return resource;
    throw new Problem('forbidden', `This key's constraints do not allow ${this.action} on this resource.`);
  }
}
