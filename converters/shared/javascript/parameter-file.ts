import type { FileItem, ParameterFile } from "../../../src/invocation/invocation.js";
import { jsInput, jsString } from "../../../src/syntax/javascript.js";
import { xmlAttribute } from "../../../src/syntax/xml-text.js";
import type { Script } from "./script.js";

/** The text of a parameter file, with expressions for its values. */
export function parameterFileText({ lines }: ParameterFile, script: Script): string {
  const text = (line: string) =>
    /\$[({]|\\|inputs\./.test(line) ? script.definitions.expression(jsString(line)) : line;
  return `${lines.map((line) => (typeof line === "string" ? text(line) : line.indent + itemText(line, script))).join("\n")}\n`;
}

function itemText({ name, type, source }: FileItem, script: Script): string {
  const { parameter, omit, sendsEmpty } = source;
  const isAlwaysSent = !omit && !parameter.list && parameter.default.length > 0;
  if (isAlwaysSent && (parameter.kind === "boolean" || parameter.kind === "number") && /^[\w-]+$/.test(name))
    return `<ITEM name="${name}" type="${type}" value="$(${jsInput(script.ids.of(parameter))})"/>`;
  const common = `${jsString(xmlAttribute(name).slice(1, -1))}, "${type}", ${script.value(source)}`;
  return script.definitions.expression(parameter.list ? `itemList(${common}, ${sendsEmpty})` : `item(${common})`);
}
