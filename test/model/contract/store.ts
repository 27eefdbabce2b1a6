export type Condition = { all: Condition[] } | { any: Condition[] } | { not: Condition } | Comparison;

export interface Comparison {
  property: string;
  operator: string;
  values: any[];
  /** Picks among the equivalent ways to write it. */
  style?: number;
}

/** Everything in the shape that the admin API takes, except that conditions are trees. */
export interface Store {
  timeZone: string;
  attributes: Record<string, { type: string; visible: boolean }>;
  products: any[];
  collections: Record<string, any>;
  sortOrders: Record<string, { attribute: string; direction: string }[]>;
  rules: any[];
}

/** A browse request and the moment when it is sent. */
export interface Visit {
  collection: string;
  now: number;
  context: any;
  filter: Condition;
  filterSpelling: 'json' | 'text';
  sort?: string;
  links: (number | string)[];
  excludeProductIds: (number | string)[];
  forceHideOutOfStock: boolean;
  defaultSelectedOptions: { optionCode: string; value: string }[];
}

export type Edit = { save: any } | { remove: number } | { collection: string; productIds: number[] };

export const idOf = (reference: number | string) =>
  Number(String(reference).replace('gid://shopify/Product/', ''));

export function afterEdit(store: Store, edit: Edit): Store {
  if ('collection' in edit) {
    const reordered = { ...store.collections[edit.collection], productIds: edit.productIds };
    return { ...store, collections: { ...store.collections, [edit.collection]: reordered } };
  }
  const without = (id: number) => store.products.filter((product) => product.id !== id);
  if ('remove' in edit) return { ...store, products: without(edit.remove) };

  const stored = store.products.find(({ id }) => id === edit.save.id);
  const variants = edit.save.variants.map((variant) => ({
    ...variant,
    b2b_only: variant.b2b_only ?? stored?.variants.find(({ id }) => id === variant.id)?.b2b_only,
  }));
  const saved = { ...edit.save, b2b_only: edit.save.b2b_only ?? stored?.b2b_only, variants };
  return { ...store, products: [...without(saved.id), saved] };
}
