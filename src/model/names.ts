/** Hands out each name once. One that is taken gets `_2`, then `_3`. */
export class NameSpace {
  private readonly taken: Set<string>;
  private readonly lastSuffix = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(reserved);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  claim(wanted: string, separator = "_"): string {
    let name = wanted;
    let suffix = this.lastSuffix.get(wanted) ?? 1;
    while (this.taken.has(name)) name = `${wanted}${separator}${++suffix}`;
    this.lastSuffix.set(wanted, suffix);
    this.taken.add(name);
    return name;
  }

  /** Names several things at once. Those that need no respelling go first, so that `a_b` beats `a-b`. */
  claimAll<Item>(
    items: readonly Item[],
    original: (item: Item) => string,
    respell: (name: string) => string,
    separator = "_",
  ): Map<Item, string> {
    const names = new Map<Item, string>();
    const wanted = items.map((item) => respell(original(item)));
    items.forEach((item, index) => {
      const name = original(item);
      if (wanted[index] === name && !this.taken.has(name)) names.set(item, this.claim(name));
    });
    items.forEach((item, index) => {
      if (!names.has(item)) names.set(item, this.claim(wanted[index] ?? "", separator));
    });
    return names;
  }
}

/** Reads a map that is known to hold the key. */
export function lookUp<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error("a parameter was used before it was planned");
  return value;
}
