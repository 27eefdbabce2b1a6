import { hash } from 'node:crypto';
import { leavesOf, NEVER, type Condition } from '@planogram/conditions';
import type { Found, Plan } from '@planogram/planner';
import { LRUCache } from 'lru-cache';

/** With fewer candidates, a second search costs more than sorting them all. */
export const FEWEST_FOR_SHORTCUT = 2000;
// The group joins the filter, which must stay within Typesense's limit.
const MOST_COMPARISONS = 10;
const SIZES_KEPT = { max: 10_000, ttl: 60_000 };

/** As last seen. They choose between two ways to the same answer, so they may be out of date. */
interface Sizes {
  readonly total: number;
  readonly inFirstGroup?: number;
}

/**
 * Typesense scores and sorts every candidate, while most pages that are asked for lie within a rule's first group.
 * Such a page is read from that group alone, at the same time as the counts.
 */
export class FirstGroupShortcut {
  private readonly sizes = new LRUCache<string, Sizes>(SIZES_KEPT);

  constructor(private readonly searchWhole: (plan: Plan) => Promise<Found>) {}

  async search(plan: Plan): Promise<Found> {
    const { scope, collection, constraints, filter, groups, window } = plan;
    const [group] = groups;
    const conditions = [...constraints, filter, group ?? NEVER];
    if (!group || window.limit === 0 || conditions.flatMap(leavesOf).length > MOST_COMPARISONS)
      return this.searchWhole(plan);
    const key = hash('sha1', JSON.stringify([scope.key, collection, conditions]), 'base64');
    const known = this.sizes.get(key);
    if (!known || !isWorthTrying(known, window.offset + window.limit)) {
      const found = await this.searchWhole(plan);
      if (!known) this.sizes.set(key, { total: found.total });
      return found;
    }
    const [counted, { productIds, inFirstGroup }] = await Promise.all([
      this.searchWhole({ ...plan, window: { offset: 0, limit: 0 } }),
      this.readWindow({ ...plan, counts: [], ranges: [] }, group),
    ]);
    this.sizes.set(key, { total: counted.total, inFirstGroup });
    return { ...counted, productIds };
  }

  private async readWindow(
    plan: Plan,
    group: Condition,
  ): Promise<{ productIds: readonly number[]; inFirstGroup: number }> {
    const constraints = [...plan.constraints, group];
    const first = await this.searchWhole({ ...plan, constraints, groups: [], bury: NEVER });
    const { productIds } =
      first.productIds.length === plan.window.limit ? first : await this.searchWhole(plan);
    return { productIds, inFirstGroup: first.total };
  }
}

function isWorthTrying({ total, inFirstGroup }: Sizes, end: number): boolean {
  if (total < FEWEST_FOR_SHORTCUT) return false;
  return inFirstGroup === undefined || (inFirstGroup >= end && inFirstGroup <= total / 2);
}
