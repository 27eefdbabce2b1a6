interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The entry under a key, made and kept the first time it is asked for. */
export function entryOf<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}

/** Remembers a function's result for as long as its immutable argument lives. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => entryOf(results, key, () => compute(key));
}

/** Its constructor gives back the key, so a subclass's private fields are added to the key. */
class OnKey {
  constructor(key: object) {
    return key;
  }
}

/**
 * The same, for arguments that come by the thousand, where a WeakMap makes the collector's pauses long.
 * The result is kept on the argument, unseen, so call this once for a module and not for a request.
 */
export function memoizeInPlace<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  class Result extends OnKey {
    readonly #value: Value;

    constructor(key: Key, value: Value) {
      super(key);
      this.#value = value;
    }

    static of(this: void, key: Key): Value {
      return #value in key ? key.#value : new Result(key, compute(key)).#value;
    }
  }
  return Result.of;
}
