const known = new WeakMap<object, Map<string, unknown>>();

/** Works a fact out once. No store or product is changed in place, so what is known of one stays true. */
export function remember<Fact>(subject: object, name: string, workOut: () => Fact): Fact {
  if (!known.has(subject)) known.set(subject, new Map());
  const facts = known.get(subject)!;
  if (!facts.has(name)) facts.set(name, workOut());
  return facts.get(name) as Fact;
}
