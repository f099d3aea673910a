import schema from "../../../schemas/bump.schema.json" with { type: "json" };
import { readJsonEntries } from "../../../src/customize/json-entries.js";
import type { TextFile } from "../../../src/reading/source.js";

export function readBumps(file: TextFile): Map<string, string> {
  return new Map(readJsonEntries(file, schema).map(({ key, value }) => [key.trim(), String(value.value).trim()]));
}
