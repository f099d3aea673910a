import type { Constant } from "./code.js";
import SUBTYPES from "./subtypes.json" with { type: "json" };
import { untranslatable } from "./values.js";

/** A common datatype, and those that Galaxy's own configuration derives from it. */
export function subtypesOf(format: Constant | undefined): string[] {
  const found = Object.entries(SUBTYPES).find(([name]) => name === format);
  if (!found)
    untranslatable(`only the server knows which datatypes derive from ${format ?? "this"}`, "refused-server-state");
  return [found[0], ...found[1]];
}
