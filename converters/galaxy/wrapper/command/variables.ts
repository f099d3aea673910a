import type { NameSpace } from "../../../../src/model/names.js";
import { bracketed, INDENT, WIDTH } from "../../../shared/layout.js";

/** The variables of a command. They would hide fields of the same names, so they share the form's top level. */
export class Variables {
  readonly lines: string[] = [];
  /** Inputs with the same formats share a table. */
  private readonly tables = new Map<string, string>();
  private readonly loopNames = new Map<string, string>();

  constructor(private readonly names: NameSpace) {}

  /** Gives the variable's name, without a dollar sign: inside a comprehension, Cheetah would not find it by that. The `rest` of an expression in brackets may get a line of its own. */
  set(wanted: string, expression: string, rest?: string): string {
    const name = this.claim(wanted);
    const line = `#set $${name} = ${expression}`;
    if (rest === undefined) this.lines.push(line);
    else this.lines.push(...(line.length + rest.length < WIDTH ? [`${line} ${rest}`] : [line, INDENT + rest]));
    return name;
  }

  setList(wanted: string, items: readonly string[]): string {
    return this.setBracketed(wanted, "[", items, "]");
  }

  setDictionary(wanted: string, entries: readonly string[]): string {
    return this.setBracketed(wanted, "{", entries, "}");
  }

  /** A name that every loop can use. */
  ofLoop(wanted: "dataset" | "path" | "item" | "index"): string {
    const name = this.loopNames.get(wanted) ?? this.claim(wanted);
    this.loopNames.set(wanted, name);
    return name;
  }

  private setBracketed(wanted: string, opening: string, items: readonly string[], closing: string): string {
    const known = this.tables.get(opening + items.join());
    if (known) return known;
    const name = this.claim(wanted);
    this.tables.set(opening + items.join(), name);
    this.lines.push(...bracketed(`#set $${name} = ${opening}`, items, closing));
    return name;
  }

  private claim(wanted: string): string {
    return this.names.claim(wanted.replace(/^_+/, "v"));
  }
}
