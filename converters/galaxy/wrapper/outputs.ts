import { placeOf, type Report } from "../../../src/diagnostics.js";
import { DatasetLabels } from "../../../src/emitting/dataset-labels.js";
import { isCollection } from "../../../src/emitting/job-folder.js";
import { hasOpenFormat, isFileList } from "../../../src/emitting/output-names.js";
import { hasSubtypes, SORTED_DATATYPES } from "../../../src/formats/datatypes.js";
import { extensionsByNearestDatatype } from "../../../src/invocation/inputs.js";
import type { PlannedOutput, StagedInput } from "../../../src/invocation/invocation.js";
import { lookUp } from "../../../src/model/names.js";
import type { PlannedTool } from "../../../src/planned-tool.js";
import { cheetahReference, pythonString } from "../../../src/syntax/cheetah.js";
import { type Attributes, element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { type CollectionStyle, collectionDiscovery } from "../../shared/galaxy/discovery.js";
import { datatypesByInput, inheritsDatatype } from "../../shared/galaxy/job.js";
import { NET_FOLDER } from "../../shared/galaxy/net.js";
import { batchDatasets } from "./command/batch.js";
import type { Form } from "./form/form.js";
import { OPTIONAL_OUTPUTS, PARAMETER_FILE_FLAG, PARAMETER_FILE_OUTPUT } from "./form/names.js";
import type { Holders } from "./holders.js";
import { discoveryElement, type OtherFiles } from "./other-files.js";
import { collectionStyle, type WrapperStyle } from "./style.js";

export interface OutputsContext {
  readonly form: Form;
  readonly holders: Holders;
  readonly others: OtherFiles;
  readonly style: WrapperStyle;
}

const filter = (test: string) => element("filter", {}, test);
const whenChosen = (flag: string) => filter(`${OPTIONAL_OUTPUTS} and "${flag}" in ${OPTIONAL_OUTPUTS}`);

export function outputsElement(plan: PlannedTool, context: OutputsContext, report: Report): XmlNode {
  const { outputs, parameterFile, printsLike } = plan.invocation;
  const { form, holders, others } = context;
  // Without a dataset, a history would show "Tool on : genome".
  const source = plan.invocation.inputs.some(({ isProgram }) => !isProgram) ? " on ${on_string}" : "";
  const labelOf = (title: string) => `\${tool.name}${source}: ${title}`;
  const othersOf = (name: string) => others.children.get(name) ?? [];

  const nodes = outputs.map((output): XmlNode => {
    const name = lookUp(form.outputNames, output);
    const flag = form.flags.get(output);
    const children = [...othersOf(name), ...(flag === undefined ? [] : [whenChosen(flag)])];
    const node = isCollection(output)
      ? collectionElement(output, name, children, collectionStyle(context.style, plan.invocation), report)
      : dataElement(output, name, children, form);
    const overrides = plan.attributes.get(output.parameter.key);
    // A maintainer names a file from where the tool runs.
    const from_work_dir =
      overrides?.from_work_dir && (holders.all.length === 1 ? `${NET_FOLDER}/` : "") + overrides.from_work_dir;
    const label = labelOf(DatasetLabels.of(plan.invocation).output(output.parameter));
    return { ...node, attributes: { ...node.attributes, label, ...overrides, from_work_dir, name } };
  });
  if (holders.stdoutUnless) {
    const name = form.stdoutName;
    const children = [...othersOf(name), ...unlessChosen(holders.stdoutUnless, form)];
    const label = nodes.length > 0 || parameterFile ? labelOf("standard output") : undefined;
    nodes.push(element("data", { name, ...printedFormat(printsLike, form), label }, children));
  }
  if (parameterFile) {
    const name = PARAMETER_FILE_OUTPUT;
    const children = [...othersOf(name), whenChosen(PARAMETER_FILE_FLAG)];
    nodes.push(
      element(
        "data",
        {
          name,
          format: "xml",
          from_work_dir: parameterFile.name,
          label: labelOf("parameter file"),
        },
        children,
      ),
    );
  }
  return element("outputs", {}, nodes);
}

function unlessChosen(flags: readonly string[], { selection }: Form): XmlNode[] {
  if (flags.length === 0) return [];
  if (flags.length === selection?.spec.choices?.length) return [filter(`not ${OPTIONAL_OUTPUTS}`)];
  return [filter(`set(${OPTIONAL_OUTPUTS} or []).isdisjoint(${JSON.stringify(flags)})`)];
}

/** `format` counts only while the input is unset. */
function printedFormat(input: StagedInput | undefined, form: Form): Attributes {
  if (!input) return { format: "txt" };
  return {
    format: input.optional ? "txt" : undefined,
    format_source: lookUp(form.fields, input.parameter).path.join("|"),
  };
}

function collectionElement(
  output: PlannedOutput,
  name: string,
  children: readonly XmlNode[],
  style: CollectionStyle,
  report: Report,
): XmlNode {
  if (output.formats.some(({ parts }) => parts.length > 0)) {
    const message = "a collection cannot hold the parts of composite datasets. Make it one file with CTD:is_list.";
    report("unsupported", message, placeOf(output.parameter));
  }
  const discoveries = collectionDiscovery(output, name, style);
  const format = isFileList(output) && !hasOpenFormat(output) ? output.formats[0]?.datatype : undefined;
  return element("collection", { name, type: "list", format }, [
    ...discoveries.map((found) => discoveryElement(found)),
    ...children,
  ]);
}

function dataElement(output: PlannedOutput, name: string, children: readonly XmlNode[], form: Form): XmlNode {
  const { follows, formats } = output;
  const datatype = formats[0]?.datatype;
  const inherits = follows !== undefined && inheritsDatatype(output, follows);

  // Galaxy takes the first that applies, so the user's choice goes before the input's type.
  const field = form.formatFields.get(output);
  const input = field && cheetahReference(field.path).slice(1);
  const chosen = (input ? formats.filter((other) => follows || other.datatype !== datatype) : []).map(
    ({ extension, datatype }) => element("when", { input, value: extension, format: datatype }),
  );
  const whens = [...chosen, ...(follows ? followingWhens(output, follows, form) : [])];
  const format = inherits
    ? { format_source: lookUp(form.fields, follows.parameter).path.join("|") }
    : { format: datatype, auto_format: datatype ? undefined : "true" };
  return element("data", { name, ...format }, [
    ...(whens.length > 0 ? [element("change_format", {}, whens)] : []),
    ...children,
  ]);
}

/** The datatypes of an input under which the output that follows it gets neither the same one nor its first. */
function followingWhens(output: PlannedOutput, input: StagedInput, form: Form): XmlNode[] {
  const field = lookUp(form.fields, input.parameter);
  const { path, spec, batch } = field;
  const dataset = batch ? `${batchDatasets(field, batch)}[0]` : cheetahReference(path) + (spec.multiple ? "[0]" : "");
  const asking = (question: string) => (batch ? `\${${dataset}.${question}}` : `${dataset}.${question}`.slice(1));
  const written = new Map(datatypesByInput(output, input));
  const exactly = ([value, format]: readonly [string, string]) =>
    // Galaxy finds no dataset under the name of a paired collection.
    input.parameter.mates && batch
      ? element("when", { input: asking("ext"), value, format })
      : element("when", { input_dataset: path.join("|"), attribute: "ext", value, format });
  if (inheritsDatatype(output, input))
    return [...written].filter(([given]) => SORTED_DATATYPES.has(given)).map(exactly);

  const first = output.formats[0]?.datatype ?? "data";
  const rows = extensionsByNearestDatatype(input).map(([given]) => [given, written.get(given) ?? first] as const);
  // A datatype with subtypes also stands for later rows' datatypes, so those that come before it are all listed.
  const lastParent = rows.findLastIndex(([given, format]) => hasSubtypes(given) && format !== first);
  return rows.flatMap(([given, format], index) => {
    if (format === first && index > lastParent) return [];
    if (!hasSubtypes(given)) return exactly([given, format]);
    return element("when", { input: asking(`is_of_type(${pythonString(given)})`), value: "True", format });
  });
}
