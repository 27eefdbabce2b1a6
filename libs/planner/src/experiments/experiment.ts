export const CHANGED_KINDS = ['rules', 'blocks', 'sort-orders'] as const;
/** A kind of resource that an arm can change. */
export type ChangedKind = (typeof CHANGED_KINDS)[number];

/** In an arm, the saved resource `draft` is served in place of `id`, which for a rule or a block need not exist. */
export interface ArmChange {
  readonly kind: ChangedKind;
  readonly id: string;
  readonly draft: string;
}

/** One of the alternatives that an experiment compares, with its share of the visitors. */
export interface Arm {
  readonly id: string;
  /** In percent. */
  readonly share: number;
  /** Stands in for the default sort of the experiment's targets. */
  readonly sortOrder?: string;
  readonly changes?: readonly ArmChange[];
}

/** As much of an A/B test as is needed to put a visitor in an arm. */
export interface Experiment {
  readonly id: string;
  /** The control first. */
  readonly arms: readonly Arm[];
}

/**
 * A visitor's arm, or the control without a visitor. It goes by a hash of the two ids, so every server agrees, and one
 * experiment's arm says nothing of another's.
 */
export function armOf({ id, arms }: Experiment, visitorId: string | undefined): Arm {
  if (visitorId === undefined) return arms[0] as Arm;
  let point = 100 * fractionOf(`${id}\n${visitorId}`);
  return arms.find(({ share }) => (point -= share) < 0) ?? (arms[0] as Arm);
}

/** FNV-1a, then MurmurHash3's last step, without which ids that count upward would fall into a pattern. */
function fractionOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  for (const [shift, factor] of [
    [16, 0x85ebca6b],
    [13, 0xc2b2ae35],
    [16, 1],
  ] as const)
    hash = Math.imul(hash ^ (hash >>> shift), factor);
  return (hash >>> 0) / 2 ** 32;
}
