import { placeOf, type Report } from "../../../src/diagnostics.js";
import type { PlannedTool } from "../../../src/emitter.js";
import { SORTED_DATATYPES } from "../../../src/formats/datatypes.js";
import type { PlannedOutput } from "../../../src/invocation/invocation.js";
import { lookUp } from "../../../src/model/names.js";
import { cheetahReference } from "../../../src/syntax/cheetah.js";
import { type Attributes, element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { datatypesByInput, discoveryOf, inheritsDatatype } from "../../shared/galaxy/job.js";
import { isCollection, outputFolder } from "../../shared/job-folder.js";
import { hasOpenFormat, isFileList } from "../../shared/output-names.js";
import { resultPath } from "./command/staging.js";
import type { Form } from "./form/form.js";
import { OPTIONAL_OUTPUTS, PARAMETER_FILE_FLAG, PARAMETER_FILE_OUTPUT } from "./form/names.js";

const labelOf = (name: string) => `\${tool.name} on \${on_string}: ${name}`;
const filter = (test: string) => element("filter", {}, test);
const whenChosen = (flag: string) => filter(`${OPTIONAL_OUTPUTS} and "${flag}" in ${OPTIONAL_OUTPUTS}`);

export function outputsElement({ invocation, attributes }: PlannedTool, form: Form, report: Report): XmlNode {
  const { outputs, parameterFile, keepsStdout } = invocation;
  const nodes = outputs.map((output): XmlNode => {
    const node = outputElement(output, form, report);
    return {
      ...node,
      attributes: { ...node.attributes, ...attributes.get(output.parameter.key), name: node.attributes.name },
    };
  });
  if (keepsStdout) {
    const stdout = { name: form.stdoutName, format: "txt", label: labelOf("standard output") };
    nodes.push(element("data", stdout, form.selection ? [filter(`not ${OPTIONAL_OUTPUTS}`)] : []));
  }
  if (parameterFile) {
    const file = {
      name: PARAMETER_FILE_OUTPUT,
      format: "xml",
      from_work_dir: parameterFile.name,
      label: labelOf("parameter file"),
    };
    nodes.push(element("data", file, [whenChosen(PARAMETER_FILE_FLAG)]));
  }
  return element("outputs", {}, nodes);
}

function outputElement(output: PlannedOutput, form: Form, report: Report): XmlNode {
  const name = lookUp(form.outputNames, output);
  const flag = form.flags.get(output);
  const filters = flag === undefined ? [] : [whenChosen(flag)];
  if (!isCollection(output)) return dataElement(output, name, filters, form);

  if (output.formats.some(({ parts }) => parts.length > 0)) {
    report(
      "unsupported",
      "a collection cannot hold the parts of composite datasets. Make it one file with CTD:is_list.",
      placeOf(output.parameter),
    );
  }
  const discoveries = discoveryOf(output).map(({ pattern, format }) =>
    element("discover_datasets", {
      pattern,
      directory: outputFolder(name),
      format,
      recurse: "true",
      match_relative_path: "true",
    }),
  );
  const format = isFileList(output) && !hasOpenFormat(output) ? output.formats[0]?.datatype : undefined;
  return element("collection", { name, type: "list", format, label: labelOf(name) }, [...discoveries, ...filters]);
}

function dataElement(output: PlannedOutput, name: string, filters: readonly XmlNode[], form: Form): XmlNode {
  const { follows, formats } = output;
  const datatype = formats[0]?.datatype;
  const source = follows && lookUp(form.fields, follows.parameter).path.join("|");
  const inherits = follows !== undefined && inheritsDatatype(output, follows);
  const fixed: Attributes = datatype ? { format: datatype } : { auto_format: "true" };

  // Galaxy takes the first that applies, so the user's choice goes before the input's type.
  const field = form.formatFields.get(output);
  const input = field && cheetahReference(field.path).slice(1);
  const chosen = (input ? formats.filter((other) => follows || other.datatype !== datatype) : []).map(
    ({ extension, datatype }) => element("when", { input, value: extension, format: datatype }),
  );
  const followed = (follows ? datatypesByInput(output, follows) : [])
    .filter(([given, written]) => (inherits ? SORTED_DATATYPES.has(given) : written !== datatype))
    .map(([value, format]) => element("when", { input_dataset: source, attribute: "ext", value, format }));
  const whens = [...chosen, ...followed];
  const children = whens.length > 0 ? [element("change_format", {}, whens), ...filters] : filters;
  const format = inherits ? { format_source: source } : fixed;
  return element("data", { name, ...format, from_work_dir: resultPath(output, name), label: labelOf(name) }, children);
}
