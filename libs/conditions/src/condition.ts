import type { Attribute } from '@planogram/catalog';
import type { Interval } from './intervals.js';

/** What is asked of one value. Text is folded, and intervals are united. */
export type Test =
  | { readonly kind: 'present' }
  | { readonly kind: 'oneOf'; readonly values: readonly string[] }
  | {
      readonly kind: 'substring';
      readonly where: 'anywhere' | 'start' | 'end';
      readonly values: readonly string[];
    }
  | { readonly kind: 'within'; readonly intervals: readonly Interval[] };

/** True if any of the attribute's values passes the test; negated, its exact complement. */
export interface Comparison {
  readonly kind: 'comparison';
  readonly attribute: Attribute;
  readonly test: Test;
  readonly negated: boolean;
}

/** A condition that always or never holds. */
export interface Constant {
  readonly kind: 'constant';
  readonly value: boolean;
}

/** An AND or an OR. Make one with `combine`, which simplifies it. */
export interface Group<Leaf> {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Tree<Leaf>[];
}

/** ANDs and ORs over any kind of leaf, so that each stage of a condition shares one set of helpers. */
export type Tree<Leaf> = Constant | Group<Leaf> | Leaf;

/** A condition on a listing alone, with the request settled and every `not` moved into a comparison. */
export type Condition = Tree<Comparison>;

export const ALWAYS: Constant = { kind: 'constant', value: true };
export const NEVER: Constant = { kind: 'constant', value: false };

/** Gives `ALWAYS` or `NEVER` themselves, so that they can be compared by identity. */
export function constant(value: boolean): Constant {
  return value ? ALWAYS : NEVER;
}

/** Whether the outcome is settled without reading anything. */
export function isConstant<Leaf extends { kind: string }>(tree: Tree<Leaf>): tree is Constant {
  return tree.kind === 'constant';
}

/** Tells an AND or an OR from a leaf, whatever kind of leaf the tree has. */
export function isGroup<Leaf extends { kind: string }>(tree: Tree<Leaf>): tree is Group<Leaf> {
  return tree.kind === 'and' || tree.kind === 'or';
}

/** Joins operands, flattening groups of the same kind and folding constants away. */
export function combine<Leaf extends { kind: string }>(
  kind: 'and' | 'or',
  operands: readonly Tree<Leaf>[],
): Tree<Leaf> {
  const neutral = kind === 'and';
  const kept: Tree<Leaf>[] = [];
  for (const operand of operands) {
    if (isConstant(operand)) {
      if (operand.value !== neutral) return operand;
    } else if (isGroup(operand) && operand.kind === kind) kept.push(...operand.operands);
    else kept.push(operand);
  }
  return kept.length > 1 ? { kind, operands: kept } : (kept[0] ?? constant(neutral));
}

/** Every leaf, from left to right. */
export function leavesOf<Leaf extends { kind: string }>(tree: Tree<Leaf>): Leaf[] {
  if (isConstant(tree)) return [];
  return isGroup(tree) ? tree.operands.flatMap((operand) => leavesOf(operand)) : [tree];
}

/** Replaces each leaf with a tree, and simplifies the result. */
export function mapLeaves<From extends { kind: string }, To extends { kind: string }>(
  tree: Tree<From>,
  replace: (leaf: From) => Tree<To>,
): Tree<To> {
  if (isConstant(tree)) return tree;
  if (!isGroup(tree)) return replace(tree);
  const operands = tree.operands.map((operand) => mapLeaves(operand, replace));
  return combine(tree.kind, operands);
}

/** A comparison, or a constant where its test is one that no value can pass. */
export function compare(attribute: Attribute, test: Test, negated = false): Condition {
  const isEmpty =
    test.kind !== 'present' && (test.kind === 'within' ? test.intervals : test.values).length === 0;
  return isEmpty ? constant(negated) : { kind: 'comparison', attribute, test, negated };
}

/** Whether the comparison is of an attribute that each variant has for itself. */
export function isPerVariant({ attribute }: Comparison): boolean {
  return attribute.holds === 'perVariant';
}

/** Whether variants of one product can differ in passing it. */
export function readsVariants(condition: Condition): boolean {
  return leavesOf(condition).some(isPerVariant);
}

/** The conditions that must all hold for it to. */
export function conjunctsIn(condition: Condition): readonly Condition[] {
  return condition.kind === 'and' ? condition.operands : [condition];
}
