const callsIn = (code: string) => new Set(code.match(/\b\w+(?=\()/g));
const callsOfHelpers = new Map<string, ReadonlySet<string>>();

/** Functions that a wrapper carries with it. Only those that its code calls are written out. */
export function helpersUsedBy(code: string, library: Readonly<Record<string, string>>): string[] {
  const used = callsIn(code);
  // A set's loop also visits what is added on the way.
  for (const name of used) {
    const definition = Object.hasOwn(library, name) ? library[name] : undefined;
    if (definition === undefined) continue;
    const calls = callsOfHelpers.get(definition) ?? callsIn(definition);
    callsOfHelpers.set(definition, calls);
    for (const call of calls) used.add(call);
  }
  return Object.entries(library).flatMap(([name, definition]) => (used.has(name) ? definition.trim() : []));
}
