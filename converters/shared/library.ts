const DEFINITION = /^(?:function|#def|const) (\w+)(?: = .*|[\s\S]*?^(?:\}|#end def))$/gm;

/** Functions, in JavaScript or Cheetah, for what is known only when a wrapper runs. It gets those that it calls. */
export class Library {
  readonly definitions: ReadonlyMap<string, string>;
  private readonly call: RegExp;

  /** What stands between the functions of the sources is for us, and stays out of wrappers. */
  constructor(...sources: readonly string[]) {
    const text = sources.join("\n").replaceAll("\r\n", "\n");
    this.definitions = new Map(Array.from(text.matchAll(DEFINITION), ([code, name = ""]) => [name, code]));
    const anyName = `(?:${[...this.definitions.keys()].join("|")})`;
    this.call = new RegExp(`\\b${anyName}(?:(?=\\()|\\b(?<=map\\((?:self\\.)?\\w+))`, "g");
  }

  /** The definitions that some code needs, by name and in the order of the sources. */
  neededBy(code: string): Map<string, string> {
    const used = new Set<string>(code.match(this.call));
    // A set's loop also visits what is added on the way.
    for (const name of used) for (const call of this.definitions.get(name)?.match(this.call) ?? []) used.add(call);
    return new Map([...this.definitions].filter(([name]) => used.has(name)));
  }
}
