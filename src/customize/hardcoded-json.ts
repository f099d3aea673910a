import { getNodeValue, type Node } from "jsonc-parser";
import schema from "../../schemas/hardcoded-parameters.schema.json" with { type: "json" };
import { fail, lineFinder } from "../diagnostics.js";
import { CONTROL_CHARACTER, type TextFile } from "../reading/source.js";
import { entryOf, type HardcodedEntry, type Setting } from "./entry.js";
import { readJsonEntries } from "./json-entries.js";

export function readHardcodedJson(file: TextFile): HardcodedEntry[] {
  const lineAt = lineFinder(file.text);

  function scalar({ type, value, offset, length }: Node): string {
    // Numbers are taken from the text, where they have all their digits.
    const text = type === "string" ? String(value) : file.text.slice(offset, offset + length);
    if (!CONTROL_CHARACTER.test(text)) return text;
    const message = "this text holds a control character, which no wrapper can. Write a backslash as \\\\.";
    return fail("invalid-support-file", message, { file: file.path, line: lineAt(offset) });
  }
  const setting = (node: Node): Setting => (node.type === "array" ? (node.children ?? []).map(scalar) : scalar(node));

  return readJsonEntries(file, schema).flatMap(({ key, value }) =>
    (value.children ?? []).map((entry) => {
      const place = { file: file.path, line: lineAt(entry.offset) };
      const members = new Map(
        (entry.children ?? []).map(({ children = [] }) => [String(children[0]?.value), children[1]]),
      );
      const when = members.get("when");
      return entryOf(
        { parameter: key.trim(), when: when && getNodeValue(when), place },
        [...members.keys()],
        (name) => {
          const node = members.get(name);
          return node && node.type !== "null" ? setting(node) : undefined;
        },
      );
    }),
  );
}
