export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** The value kept under `key`, made on first use. */
export function remember<K, V>(
  cache: { get(key: K): V | undefined; has(key: K): boolean; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}

/** As `remember`, but a failure is not kept, so that the next call tries again. */
export function rememberSuccess<K, V>(cache: Map<K, Promise<V>>, key: K, make: () => Promise<V>): Promise<V> {
  return remember(cache, key, () => {
    const made = make();
    made.catch(() => cache.delete(key));
    return made;
  });
}

export function unique<V>(values: Iterable<V>): V[] {
  return [...new Set(values)];
}

/** The first of the values that share a key. */
export function uniqueBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): V[] {
  return [...groupBy(values, keyOf).values()].flatMap((same) => same.slice(0, 1));
}

/** Orders strings as Python does, whatever the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Everything that `next` leads to from `starts`, which are included. */
export function reachable<V>(starts: Iterable<V>, next: (value: V) => Iterable<V>): Set<V> {
  const seen = new Set(starts);
  for (const value of seen) for (const neighbour of next(value)) seen.add(neighbour);
  return seen;
}

/** A function that runs `make` on its first call, and gives that result ever after. */
export function once<V>(make: () => V): () => V {
  let made: { value: V } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
