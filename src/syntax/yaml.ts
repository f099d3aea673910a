import { ExactNumber } from "./exact-number.js";
import { yamlBlock, yamlFolded, yamlListing, yamlNumber, yamlText } from "./yaml-text.js";

const INDENT = "  ";
const WIDTH = 120;
/** Readers look no further than 1,024 characters for the colon of a key that has no `?` before it. */
const LONGEST_KEY = 1000;

class Flow {
  constructor(readonly collection: object) {}
}

/** Asks for a list or map as `[a, b]` or `{a: b}`. It is printed as a block if that would not fit the line. */
export function flow(collection: object): object {
  return new Flow(collection);
}

class Styled {
  constructor(
    readonly text: string,
    readonly block: (lineStart: string) => string | undefined,
  ) {}
}

/** Asks for a map's value, which is these lines joined by spaces, to be shown line by line. */
export function folded(lines: readonly string[]): object {
  return new Styled(lines.join(" "), (lineStart) => yamlFolded(lines, lineStart));
}

/** Asks for a map's value as a block, even if it has tabs or blanks at its ends, as scripts do. */
export function listing(text: string): object {
  return new Styled(text, (lineStart) => yamlListing(text, lineStart));
}

/** Prints objects, maps and arrays so that every YAML reader gets the same values back. `undefined` is left out. */
export function writeYaml(value: unknown): string {
  return `${nodeText(value, "\n", 0, "", "")}\n`;
}

/**
 * A value, with what parts it from the key or dash before it, which ends at `column`. `lineStart` goes before its
 * further lines. A block collection starts with `opening`, and anything else with `gap`.
 */
function nodeText(value: unknown, lineStart: string, column: number, gap: string, opening: string): string {
  if (value instanceof Styled) return gap + (value.block(lineStart) ?? yamlText(value.text, false));
  if (typeof value === "string")
    return gap + (yamlBlock(value, column === 0 ? lineStart + INDENT : lineStart) ?? yamlText(value, false));
  if (!isCollection(value)) return gap + flowText(value);
  if (value instanceof Flow) {
    const text = gap + flowText(value);
    return column + text.length <= WIDTH ? text : nodeText(value.collection, lineStart, column, gap, opening);
  }
  const inner = lineStart + INDENT;
  const lines = Array.isArray(value)
    ? value.map((item) => `-${nodeText(item, inner, lineStart.length, " ", " ")}`)
    : entriesOf(value).map(([name, item]) => {
        const key = yamlText(name, false);
        const lead = key.length > LONGEST_KEY ? `? ${key}${lineStart}:` : `${key}:`;
        return lead + nodeText(item, inner, lineStart.length + key.length, " ", inner);
      });
  return lines.length === 0 ? gap + flowText(value) : opening + lines.join(lineStart);
}

function flowText(value: unknown): string {
  if (typeof value === "string") return yamlText(value, true);
  if (value instanceof ExactNumber) return yamlNumber(value.digits);
  if (typeof value === "number") return yamlNumber(String(value));
  if (!isCollection(value)) return String(value ?? null);
  if (value instanceof Flow) return flowText(value.collection);
  if (Array.isArray(value)) return `[${value.map(flowText).join(", ")}]`;
  const members = entriesOf(value).map(([key, item]) => `${yamlText(key, true)}: ${flowText(item)}`);
  return `{${members.join(", ")}}`;
}

function isCollection(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(value instanceof ExactNumber);
}

function entriesOf(map: object): [string, unknown][] {
  const entries: [string, unknown][] = map instanceof Map ? [...map] : Object.entries(map);
  return entries.filter((entry) => entry[1] !== undefined);
}
