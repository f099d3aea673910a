import { NameSpace } from "../../../src/model/names.js";
import { jsString } from "../../../src/syntax/javascript.js";
import { bracketed, indented } from "../layout.js";
import { Library } from "../library.js";
import common from "./library.es5.js";

export const JS_INDENT = "  ";
/** Data that is longer gets a name. */
const INLINE_DATA = 36;

export function javascriptLibrary(own: string): Library {
  return new Library(common, own);
}

const printedLists = new WeakMap<readonly string[], { items: string[]; body?: string }>();

/** The `expressionLib` of one tool: the library's functions that it calls, and its own tables and functions. */
export class Definitions {
  private readonly code: string[] = [];
  private readonly tables: string[] = [];
  private readonly functions: string[] = [];
  private readonly lists = new Map<readonly string[], string>();
  private readonly tableNames = new Map<string, string>();
  private readonly names = new NameSpace();

  /** An expression of up to `inlineWidth` characters stays where it is used. */
  constructor(
    private readonly library: Library,
    private readonly inlineWidth: number,
  ) {}

  /** Notes code that goes into the tool, and gives it as an expression of CWL's. */
  expression(code: string): string {
    this.code.push(code);
    return `$(${code})`;
  }

  /** An array of text. However many inputs share a long one, it is declared once. */
  list(wanted: string, texts: readonly string[]): string {
    const known = this.lists.get(texts);
    if (known) return known;
    const printed = printedLists.get(texts) ?? { items: texts.map(jsString) };
    printedLists.set(texts, printed);
    if (texts.join("").length + 4 * texts.length <= INLINE_DATA) return `[${printed.items.join(", ")}]`;
    const name = this.claim(wanted);
    // A suite repeats lists of thousands of choices.
    printed.body ??= bracketed(" ".repeat(32), printed.items, "];", JS_INDENT).join("\n").slice(32);
    this.tables.push(`var ${name} = [${printed.body}`);
    this.lists.set(texts, name);
    return name;
  }

  /** Extensions, as `place` takes them. */
  extensions(wanted: string, extensions: readonly string[]): string {
    const text = jsString(extensions.join("|"));
    if (text.length <= INLINE_DATA) return text;
    const name = this.claim(wanted);
    const lines = bracketed(`var ${name} = [`, extensions.map(jsString), '].join("|");', JS_INDENT);
    this.tables.push(name.length + text.length < 100 ? `var ${name} = ${text};` : lines.join("\n"));
    return name;
  }

  /** An array or object, from the lines between its brackets. */
  table(wanted: string, opening: "[" | "{", lines: readonly string[]): string {
    const known = this.tableNames.get(opening + lines.join());
    if (known) return known;
    const name = this.claim(wanted);
    this.tableNames.set(opening + lines.join(), name);
    this.tables.push(
      [`var ${name} = ${opening}`, ...indented(lines, JS_INDENT), opening === "[" ? "];" : "};"].join("\n"),
    );
    return name;
  }

  /** A call of a function of the inputs. */
  function(wanted: string, statements: readonly string[]): string {
    const name = this.claim(wanted);
    this.functions.push([`function ${name}(inputs) {`, ...indented(statements, JS_INDENT), "}"].join("\n"));
    return `${name}(inputs)`;
  }

  /** The same, unless the expression is short. */
  shortened(wanted: string, expression: string): string {
    return expression.length <= this.inlineWidth ? expression : this.function(wanted, [`return ${expression};`]);
  }

  lines(): string[] {
    const needed = this.library.neededBy([...this.code, ...this.functions].join("\n"));
    return [...needed.values(), ...this.tables, ...this.functions];
  }

  private claim(wanted: string): string {
    return this.names.claim(wanted.replace(/^(?=\d)/, "_"));
  }
}
