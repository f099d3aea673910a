import type { FileItem, ParameterFile } from "../../../../src/invocation/invocation.js";
import { cheetahText } from "../../../../src/syntax/cheetah.js";
import { xmlAttribute } from "../../../../src/syntax/xml-text.js";
import { element, type XmlNode } from "../../../../src/syntax/xml-write.js";
import { indented } from "../../../shared/layout.js";
import type { Form } from "../form/form.js";
import { PARAMETER_FILE_CONFIG } from "../form/names.js";
import type { WrapperStyle } from "../style.js";
import { preamble } from "./functions.js";
import { valueCode } from "./values.js";

export function configFilesElement({ lines }: ParameterFile, form: Form, style: WrapperStyle): XmlNode {
  // A loop's variable would hide a field of the same name.
  const variable = `$${form.names.claim("value")}`;
  const template = lines.flatMap((line) =>
    typeof line === "string" ? cheetahText(line) : indented(itemLines(line, form, variable), line.indent),
  );
  const text = [...preamble(template, style.sharesFunctions), ...template, ""].join("\n");
  return element("configfiles", {}, [element("configfile", { name: PARAMETER_FILE_CONFIG }, { cdata: text })]);
}

function itemLines({ name, type, source }: FileItem, form: Form, variable: string): string[] {
  const { isSet, items, text, printed } = valueCode(source, form);
  const attributes = cheetahText(`name=${xmlAttribute(name)} type="${type}"`);
  const onlyIfSet = (lines: string[]) => (isSet ? [`#if ${isSet}`, ...lines, "#end if"] : lines);
  const forEach = (line: string) => [`#for ${variable} in ${items}`, line, "#end for"];

  if (source.parameter.list) {
    const list = [
      `<ITEMLIST ${attributes}>`,
      ...indented(forEach(`<LISTITEM value=$quoteattr(${variable})/>`), "  "),
      "</ITEMLIST>",
    ];
    return source.sendsEmpty ? list : onlyIfSet(list);
  }
  if (text === undefined) return forEach(`<ITEM ${attributes} value=$quoteattr(${variable})/>`);
  return onlyIfSet([`<ITEM ${attributes} value=${printed ? `"${printed}"` : `$quoteattr(${text})`}/>`]);
}
