import { jsList } from "../../../src/syntax/javascript.js";
import type { Sanitizer } from "../../galaxy-reader/form/sanitizer.js";
import { Library } from "../../shared/library.js";
import source from "./library.quickjs.js";
import { sanitizerFunction } from "./sanitizers.js";

export const HELPER_NAMES: ReadonlySet<string> = new Set(new Library(source).definitions.keys());

/** The definitions of the functions that this code calls. `nameOf` gives no input a name of the `outputFiles`. */
export function helpersFor(
  code: string,
  sanitizers: ReadonlyMap<string, Sanitizer>,
  outputFiles: readonly string[],
): string[] {
  const own = Array.from(sanitizers, ([name, sanitizer]) => sanitizerFunction(name, sanitizer));
  const needed = new Library(source, ...own).neededBy(code).values();
  return Array.from(needed, (helper) => helper.replace('["@OUTPUT_FILES@"]', () => jsList(outputFiles)));
}
