/** Functions that a wrapper carries with it. Only those that its code calls are written out. */
export function helpersUsedBy(code: string, library: Readonly<Record<string, string>>): string[] {
  const used = new Set<string>();
  const visit = (text: string) => {
    for (const [, name = ""] of text.matchAll(/\b(\w+)\(/g)) {
      if (used.has(name) || !Object.hasOwn(library, name)) continue;
      used.add(name);
      visit(library[name] ?? "");
    }
  };
  visit(code);
  return Object.entries(library).flatMap(([name, definition]) => (used.has(name) ? definition.trim() : []));
}
