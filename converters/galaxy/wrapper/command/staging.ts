import type { Format } from "../../../../src/formats/formats.js";
import { extensionsByDatatype } from "../../../../src/invocation/inputs.js";
import type { Invocation, PlannedOutput, StagedInput } from "../../../../src/invocation/invocation.js";
import { lookUp } from "../../../../src/model/names.js";
import type { Parameter } from "../../../../src/model/tool.js";
import { cheetahReference, pythonDict, pythonList, pythonString } from "../../../../src/syntax/cheetah.js";
import { shellQuote } from "../../../../src/syntax/shell.js";
import { COPY_COMMAND } from "../../../shared/galaxy/job.js";
import { inputFolder, isCollection, outputFolder } from "../../../shared/job-folder.js";
import { extensionsOf, hasOpenFormat, isFileList } from "../../../shared/output-names.js";
import type { Form } from "../form/form.js";
import { OPTIONAL_OUTPUTS } from "../form/names.js";
import { reference } from "./template.js";

/** Where Galaxy finds a single output after the run. */
export function resultPath(output: PlannedOutput, name: string): string {
  const [extension] = extensionsOf(output);
  if (hasOpenFormat(output)) return `${outputFolder(name)}.result`;
  return `${outputFolder(name)}/${output.stems[0]}${extension ? `.${extension}` : ""}`;
}

/** The lines of a command that put the inputs in place and collect the outputs, and the variables that they set. */
export class Staging {
  readonly before: string[] = [];
  readonly after: string[] = [];
  private readonly paths = new Map<Parameter, string>();
  private readonly folders = new Map<StagedInput, string>();
  private readonly formats = new Map<PlannedOutput, string>();

  constructor(
    { inputs, outputs }: Invocation,
    private readonly form: Form,
  ) {
    for (const input of inputs) this.stageInput(input);
    for (const output of outputs) this.prepareOutput(output);
  }

  /** The list of paths that the tool is given. */
  inputValue(input: StagedInput): string {
    const paths = lookUp(this.paths, input.parameter);
    const folder = `([${pythonString(lookUp(this.folders, input))}] if ${paths} else [])`;
    const value = { file: paths, prefix: `$ctd_prefix(${paths})`, folder }[input.parameter.shape];
    return input.fallback.length > 0 ? `${value} or ${pythonList(input.fallback)}` : value;
  }

  outputValue({ parameter }: PlannedOutput): string {
    return lookUp(this.paths, parameter);
  }

  formatValue(output: PlannedOutput): string {
    const format = lookUp(this.formats, output);
    return output.presence === "always" || output.typeParameter?.required
      ? format
      : `${format} if ${this.outputValue(output)} else None`;
  }

  private set(name: string, expression: string): string {
    const variable = `$${this.form.names.claim(name)}`;
    this.before.push(`#set ${variable} = ${expression}`);
    return variable;
  }

  private stageInput(input: StagedInput): void {
    const field = lookUp(this.form.fields, input.parameter);
    const datasets = reference(field);
    const name = this.form.names.claim(`paths_${field.path.join("_")}`).slice("paths_".length);
    const folder = inputFolder(name) + input.folderSuffix;
    const extensions = pythonDict(
      [...extensionsByDatatype(input)].map(([datatype, list]) => [datatype, pythonList(list)]),
    );
    const where = `${datasets}, ${pythonString(folder)}`;
    const paths = `$paths_${name}`;
    const staged =
      input.parameter.shape === "file" ? `$ctd_stage(${where}, ${extensions})` : `$ctd_stage_together(${where})`;
    this.paths.set(input.parameter, paths);
    this.folders.set(input, folder);
    this.before.push(
      `#set ${paths} = ${staged}`,
      `$ctd_link(${datasets}, ${paths}${input.copied ? `, ${pythonString(COPY_COMMAND)}` : ""})`,
    );
    const parts = compositeParts(input.formats);
    if (parts) this.before.push(`$ctd_link_parts(${datasets}, ${paths}, ${parts})`);
  }

  private prepareOutput(output: PlannedOutput): void {
    const name = lookUp(this.form.outputNames, output);
    const folder = outputFolder(name);
    const format = this.chooseFormat(output, name);
    const flag = this.form.flags.get(output);
    const condition =
      flag === undefined ? "" : ` if ${pythonString(flag)} in $ctd_values($${OPTIONAL_OUTPUTS}) else []`;
    const paths = this.set(`paths_${name}`, this.pathsOf(output, name, format) + condition);
    this.paths.set(output.parameter, paths);

    if (isFileList(output)) this.before.push(`$ctd_mkdir(${paths})`);
    else this.before.push(`mkdir -p ${shellQuote(output.precreated ? `${folder}/${output.stems[0]}` : folder)} &&`);
    if (isCollection(output)) return;
    const parts = compositeParts(output.formats);
    if (parts) this.after.push(`$ctd_keep_parts(${paths}, ${cheetahReference([name])}, ${parts})`);
    if (hasOpenFormat(output)) this.after.push(`$ctd_move(${paths}, ${pythonString(resultPath(output, name))})`);
  }

  private chooseFormat(output: PlannedOutput, name: string): string {
    const extensions = extensionsOf(output);
    const first = pythonString(extensions[0] ?? "");
    if (!hasOpenFormat(output)) return first;
    const field = this.form.formatFields.get(output);
    const candidates = [
      field && `''.join($ctd_values(${reference(field)}))`,
      output.follows && `$ctd_extension(${lookUp(this.paths, output.follows.parameter)}, ${pythonList(extensions)})`,
      first,
    ];
    const format = this.set(`format_${name}`, candidates.filter(Boolean).join(" or "));
    this.formats.set(output, format);
    return format;
  }

  private pathsOf(output: PlannedOutput, name: string, format: string): string {
    const stem = `${outputFolder(name)}/${output.stems[0]}`;
    if (output.parameter.shape !== "file") return pythonList([stem]);
    if (!isFileList(output))
      return hasOpenFormat(output)
        ? `[${pythonString(`${stem}.`)} + ${format}]`
        : pythonList([resultPath(output, name)]);
    const stems = output.pairsWith
      ? `$ctd_stems(${lookUp(this.paths, output.pairsWith.parameter)})`
      : `$ctd_numbered(${pythonList(output.stems)}, ${reference(lookUp(this.form.countFields, output))})`;
    const datatypes = pythonDict(output.formats.map(({ extension, datatype }) => [extension, pythonString(datatype)]));
    return `$ctd_list(${pythonString(outputFolder(name))}, ${stems}, ${format}, ${datatypes})`;
  }
}

function compositeParts(formats: readonly Format[]): string | undefined {
  const composites = formats.filter(({ parts }) => parts.length > 0);
  const partsOf = ({ parts }: Format) =>
    pythonDict(parts.map(({ name, extension }) => [name, pythonString(extension)]));
  return composites.length > 0 ? pythonDict(composites.map((format) => [format.datatype, partsOf(format)])) : undefined;
}
