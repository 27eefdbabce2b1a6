import { canonicalCode, familyOf } from '@planogram/catalog';
import { compare } from '@planogram/conditions';
import { attributesOf } from '@planogram/configuration';
import { everythingIn, planOf } from '@planogram/planner';
import type { ResultPage } from './result-page.js';
import type { Shopper } from './shopper.js';

/** The attributes that products have brought, but none that the shopper sees. An error about one would tell that it exists. */
export async function unseenAmong(names: readonly string[], { scope, store }: Shopper): Promise<string[]> {
  const attributes = attributesOf(store.configuration);
  const unseen: string[] = [];
  for (const code of new Set(names.map(canonicalCode))) {
    const attribute = attributes.find(code);
    if (!attribute?.visible || [undefined, 'calculated'].includes(familyOf(code))) continue;
    const constraints = [compare(attribute, { kind: 'present' })];
    const { total } = await store.index().search(planOf({ ...everythingIn(scope), constraints }));
    if (total === 0) unseen.push(code);
  }
  return unseen;
}

/** A selected value is listed even at 0, which must not tell that an attribute exists on another's products. */
export async function withoutUnseenFilters(page: ResultPage, shopper: Shopper): Promise<ResultPage> {
  const empty = page.filters?.filter(({ values }) => values?.every(({ count }) => count === 0)) ?? [];
  if (empty.length === 0) return page;
  const unseen = await unseenAmong(
    empty.map(({ code }) => code),
    shopper,
  );
  return { ...page, filters: page.filters?.filter(({ code }) => !unseen.includes(code)) };
}
