import type { ParameterFile } from "../../../../src/invocation/invocation.js";
import { cheetahText, pythonString } from "../../../../src/syntax/cheetah.js";
import { element, type XmlNode } from "../../../../src/syntax/xml-write.js";
import type { Form } from "../form/form.js";
import { PARAMETER_FILE_CONFIG } from "../form/names.js";
import { valueExpression, withHelpers } from "./template.js";

export function configFilesElement({ lines }: ParameterFile, form: Form): XmlNode {
  const template = lines.map((line) => {
    if (typeof line === "string") return cheetahText(line);
    const { indent, name, type, source } = line;
    const common = `${pythonString(name)}, '${type}', ${valueExpression(source, form)}`;
    return (
      indent +
      (source.parameter.list
        ? `$ctd_item_list(${common}, ${source.sendsEmpty ? "True" : "False"})`
        : `$ctd_item(${common})`)
    );
  });
  return element("configfiles", {}, [
    element("configfile", { name: PARAMETER_FILE_CONFIG }, { cdata: withHelpers(template, []) }),
  ]);
}
