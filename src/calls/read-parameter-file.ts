import { dialectOf } from "../ctd/dialects/index.js";
import { membersOf, readDocument } from "../ctd/document.js";
import { readItems } from "../ctd/items.js";
import { didYouMean } from "../customize/suggest.js";
import { fail, type Report } from "../diagnostics.js";
import type { Parameter, ParameterFileStyle, Tool } from "../model/tool.js";
import type { TextFile } from "../reading/source.js";
import { childNamed, childrenNamed } from "../syntax/xml-read.js";
import type { Given } from "./call.js";

/** The values that a program takes from its parameter file, by parameter key. */
export function readParameterFile(
  file: TextFile,
  tool: Tool,
  style: ParameterFileStyle,
  parameters: ReadonlyMap<string, Parameter>,
  report: Report,
): Map<string, Given> {
  const document = readDocument(file, report);
  const dialect = dialectOf(document, tool.dialect);
  const { root } = document;
  if (style.toolName !== undefined && root.attributes.name !== style.toolName)
    fail("invalid-call", `${file.path} was not written for ${style.toolName}. Give ${style.option} one that was.`);
  const nodesAt = (names: readonly string[]) =>
    names.reduce(
      (parents, name) =>
        parents.flatMap((parent) => childrenNamed(parent, "NODE").filter(({ attributes }) => attributes.name === name)),
      [childNamed(root, "PARAMETERS") ?? root],
    );
  // Later items replace earlier ones.
  const nodes = [...(style.sharedNode ? nodesAt([style.sharedNode]) : []), ...nodesAt(style.nodes)];
  if (nodes.length === 0) {
    const message = `${file.path} has no node ${style.nodes.join(":")}, so its values count for nothing. Check that it is the right file.`;
    report("inexact-call", message);
  }

  const given = new Map<string, Given>();
  const members = nodes.flatMap(membersOf).map((element) => ({ element, around: [] }));
  for (const { declaration } of readItems({ ...document, members }).items) {
    if (dialect.isBuiltIn(declaration)) continue;
    const { key, line } = declaration;
    const shownAs = `${key} (${file.path}:${line})`;
    const parameter = parameters.get(key) ?? (style.findsMovedItems ? movedParameter(key, parameters) : undefined);
    if (!parameter) {
      const message = `${shownAs} is no parameter of ${tool.name}${didYouMean(key, parameters.keys())}. Correct it, or remove it from the file.`;
      fail("invalid-call", message);
    }
    const items = declaration.default.map(dialect.unescape);
    // This is how the file spells a real number that has no default.
    if (parameter.kind === "number" && parameter.toolDefault.length === 0 && /^[-+]?(nan|inf)/i.test(items.join()))
      continue;
    if (parameter.kind === "number" && parameter.flag && items.length > 0) {
      if (items[0] === "0")
        report(
          "inexact-call",
          `${shownAs} is 0, but the tool takes any flag in the file for on. To turn it off, remove it.`,
        );
      given.set(parameter.key, { items: ["1"], shownAs });
    } else if (items.length > 0) given.set(parameter.key, { items, shownAs });
    else if (tool.calling.takesEmptyLists) {
      const isText = !parameter.list && (parameter.kind === "text" || parameter.kind === "choice");
      given.set(parameter.key, { items: isText && parameter.toolDefault.length > 0 ? [""] : [], shownAs });
    }
  }
  return given;
}

function movedParameter(key: string, parameters: ReadonlyMap<string, Parameter>): Parameter | undefined {
  const name = key.split(":").at(-1);
  const [only, other] = [...parameters.values()].filter(({ path }) => path.length > 1 && path.at(-1) === name);
  return other ? undefined : only;
}
