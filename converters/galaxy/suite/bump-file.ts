import { applyEdits, getNodeValue, modify } from "jsonc-parser";
import schema from "../../../schemas/bump.schema.json" with { type: "json" };
import { readJsonEntries } from "../../../src/customize/json-entries.js";
import type { TextFile } from "../../../src/reading/source.js";
import { type JsonMember, readJsonMembers } from "../../../src/syntax/json.js";

export function readBumps(file: TextFile): Map<string, string> {
  return new Map(readJsonEntries(file, schema).map(({ key, value }) => [key.trim(), String(value.value).trim()]));
}

/** Of two entries with one key, the last counts. */
function memberOf(file: TextFile, key: string): JsonMember | undefined {
  return readJsonMembers(file).findLast((member) => member.key.trim() === key);
}

export function entryOf(file: TextFile, key: string): unknown {
  const member = memberOf(file, key);
  return member && getNodeValue(member.value);
}

/** The file with one entry set. The others, and the layout, stay as they are. */
export function withEntry(file: TextFile, key: string, value: string): TextFile {
  const { path, text } = file;
  const old = memberOf(file, key)?.value;
  const typed = /^(0|[1-9]\d{0,14})$/.test(value) && old?.type !== "string" ? Number(value) : value;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length, eol: "\n" };
  const edits = old
    ? [{ offset: old.offset, length: old.length, content: JSON.stringify(typed) }]
    : modify(text, [key], typed, { formattingOptions });
  return { path, text: applyEdits(text, edits) };
}
