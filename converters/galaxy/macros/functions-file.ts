import { join, resolve } from "node:path";
import type { Suite, SuiteFiles, WrapperFinder } from "../../../src/emitter.js";
import { GENERATED } from "../../../src/emitting/about.js";
import { readXml } from "../../../src/syntax/xml-read.js";
import { comment, element, writeXmlDocument } from "../../../src/syntax/xml-write.js";
import { functionTokens } from "../wrapper/command/functions.js";
import { netMacros } from "../wrapper/other-files.js";
import { choicesInUse, choicesMacros, type SharedChoices, withoutChoices } from "./choices.js";

export const FUNCTIONS_FILE = "ctdconvert_macros.xml";

/** What wrappers share: every function and the net, whichever tools are converted, and these lists of choices. */
export function functionsFile(destination: string, lists: readonly SharedChoices[] = []): SuiteFiles["files"][number] {
  const macros = element("macros", {}, [...functionTokens(), ...netMacros(), ...choicesMacros(lists)]);
  const text = writeXmlDocument(comment(` ${GENERATED} `), macros);
  return { path: join(destination, FUNCTIONS_FILE), text };
}

/** The lists that the wrappers of a folder need: those that are written now, and those that stay from earlier runs. */
export function choicesOfSuite(
  { tools, destination, pruned = [], existing }: Suite<{ readonly longChoices?: readonly SharedChoices[] }>,
  wrappersIn: WrapperFinder = () => [],
): SharedChoices[] {
  const own = tools.flatMap(({ tool }) => tool.longChoices ?? []);
  const earlier = existing(join(destination, FUNCTIONS_FILE));
  if (!earlier || withoutChoices(earlier.text) === earlier.text) return own;
  const replaced = new Set([...tools.map(({ path }) => path), ...pruned].map((path) => resolve(path)));
  const staying = wrappersIn(destination).flatMap((path) =>
    replaced.has(resolve(path)) ? [] : (existing(path)?.text ?? []),
  );
  return staying.length > 0 ? [...own, ...choicesInUse(readXml(earlier), staying)] : own;
}
