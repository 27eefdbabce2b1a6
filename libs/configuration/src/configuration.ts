import { compareText } from '@planogram/catalog';
import { entryOf } from '@planogram/problems';
import type { Bodies, Kind, Resource, ResourceChange } from './resources.js';

type Resources = ReadonlyMap<string, Resource>;

const NONE: Resources = new Map();

/** Everything that an admin has set, at one moment. It never changes; a write makes a new one. */
export class Configuration {
  constructor(
    private readonly byKind: ReadonlyMap<Kind, Resources> = new Map(),
    /** Of its latest change. */
    readonly revision = 0,
  ) {}

  all<K extends Kind>(kind: K): ReadonlyMap<string, Resource<K>> {
    return (this.byKind.get(kind) ?? NONE) as ReadonlyMap<string, Resource<K>>;
  }

  /** Ascending by id. */
  sorted<K extends Kind>(kind: K): Resource<K>[] {
    return [...this.all(kind).values()].sort((left, right) => compareText(left.id, right.id));
  }

  body<K extends Kind>(kind: K, id: string): Bodies[K] | undefined {
    return this.all(kind).get(id)?.body;
  }

  get resources(): Resource[] {
    return [...this.byKind.values()].flatMap((resources) => [...resources.values()]);
  }

  with(changes: readonly ResourceChange[]): Configuration {
    if (changes.length === 0) return this;
    const changed = new Map<Kind, Map<string, Resource>>();
    for (const change of changes) {
      const resources = entryOf(changed, change.kind, () => new Map(this.all(change.kind)));
      if (change.body === null) resources.delete(change.id);
      else resources.set(change.id, change);
    }
    const revision = changes.reduce((latest, change) => Math.max(latest, change.revision), this.revision);
    return new Configuration(new Map([...this.byKind, ...changed]), revision);
  }
}

interface Branch<View> {
  readonly next: WeakMap<Resources, Branch<View>>;
  view?: View;
}

/** Something worked out from some kinds of resource, once for as long as none of those changes. */
export function derivedFrom<View extends object>(
  kinds: readonly Kind[],
  derive: (configuration: Configuration) => View,
): (configuration: Configuration) => View {
  const root: Branch<View> = { next: new WeakMap() };
  return (configuration) => {
    let branch = root;
    for (const kind of kinds)
      branch = entryOf(branch.next, configuration.all(kind), () => ({ next: new WeakMap() }));
    return (branch.view ??= derive(configuration));
  };
}
