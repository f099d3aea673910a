import { outputFolder } from "../../../../src/emitting/job-folder.js";
import { extensionsOf, hasOpenFormat, hasPlainExtensions, isFileList } from "../../../../src/emitting/output-names.js";
import { datatypeIn, FOLDER_DATATYPE } from "../../../../src/formats/datatypes.js";
import { companionsOf } from "../../../../src/invocation/companions.js";
import type { Invocation, PlannedOutput, StagedInput } from "../../../../src/invocation/invocation.js";
import { lookUp } from "../../../../src/model/names.js";
import { cheetahReference, pythonList, pythonString } from "../../../../src/syntax/cheetah.js";
import { resultFolder } from "../../../shared/galaxy/discovery.js";
import { hasNet, outsideNet } from "../../../shared/galaxy/net.js";
import { deliverPrefix } from "../../../shared/galaxy/prefixes.js";
import { deliver } from "../../../shared/galaxy/steps.js";
import { isOrdinary } from "../form/fields.js";
import type { Form } from "../form/form.js";
import type { WrapperStyle } from "../style.js";
import type { Choices } from "./choices.js";
import { beside, composites, extraFile, fixedPath, keptName, type PathCode, pathIn, pathListCode } from "./paths.js";
import type { StagedInputs } from "./staged-inputs.js";
import { afterCall, loop, placeholder, type SourceCode, when } from "./template.js";
import { reference } from "./values.js";
import type { Variables } from "./variables.js";

export interface OutputContext {
  readonly invocation: Invocation;
  readonly form: Form;
  readonly variables: Variables;
  readonly inputs: StagedInputs;
  readonly style: WrapperStyle;
  readonly choices: Choices;
}

/** The lines of a command that name the outputs, and deliver them after the run. */
export class NamedOutputs {
  readonly folders: string[] = [];
  readonly after: string[] = [];
  private readonly codes = new Map<PlannedOutput, SourceCode>();
  /** The variables or fields that hold the formats that are open. */
  private readonly formats = new Map<PlannedOutput, string>();

  constructor(private readonly context: OutputContext) {
    const { invocation, form, choices } = context;
    for (const output of invocation.outputs) {
      const name = lookUp(form.outputNames, output);
      const flag = form.flags.get(output);
      const isSet = flag === undefined ? undefined : choices.has(flag);
      if (hasOpenFormat(output) && !this.lenderOfName(output))
        this.formats.set(output, this.chooseFormat(output, name));
      if (isFileList(output)) this.codes.set(output, this.list(output, name, isSet));
      else this.codes.set(output, { isSet, words: this.single(output, name, isSet).word });
    }
  }

  code(output: PlannedOutput): SourceCode {
    return lookUp(this.codes, output);
  }

  formatCode(output: PlannedOutput): SourceCode {
    const isSet = output.typeParameter?.required ? undefined : this.code(output).isSet;
    return { isSet, words: lookUp(this.formats, output).replace(/^\$?/, "$") };
  }

  private chooseFormat(output: PlannedOutput, name: string): string {
    const { form, inputs, variables } = this.context;
    const { follows } = output;
    const extensions = extensionsOf(output);
    const field = form.formatFields.get(output);
    const paths = follows && inputs.pathsOf(follows);
    const path = follows && lookUp(form.fields, follows.parameter).spec.multiple ? `''.join(${paths}[:1])` : paths;
    const unchosen = path
      ? `$ctd_extension(${path}, ${pythonString(extensions.join(" "))})`
      : pythonString(extensions[0] ?? "");
    if (!field) return variables.set(`${name}_format`, unchosen);
    const chosen = reference(field);
    if (isOrdinary(field) && !field.isConditional) {
      if (field.spec.optional) return variables.set(`${name}_format`, `str(${chosen} or ${unchosen})`);
      return isFileList(output) || placeholder(chosen) !== chosen
        ? variables.set(`${name}_format`, `str(${chosen})`)
        : chosen;
    }
    // An overridden field may hold any text, and a format is not quoted.
    const ending = `'.' + (''.join($ctd_values(${chosen})) or ${unchosen})`;
    return variables.set(`${name}_format`, `$ctd_extension(${ending}, ${pythonString(extensions.join(" "))})`);
  }

  /** The input whose whole name an output takes, since it has that one's stem and each of its formats. */
  private lenderOfName(output: PlannedOutput): StagedInput | undefined {
    const { follows, selectable, typeParameter } = output;
    if (!follows || follows !== this.namesakeOf(output) || selectable || typeParameter) return undefined;
    const own = extensionsOf(output);
    return hasPlainExtensions(follows) && follows.formats.every(({ extension }) => own.includes(extension))
      ? follows
      : undefined;
  }

  private namesakeOf({ namesake }: PlannedOutput): StagedInput | undefined {
    const overrides = namesake && lookUp(this.context.form.fields, namesake.parameter).overrides;
    return (overrides?.multiple ?? overrides?.optional) === undefined ? namesake : undefined;
  }

  private stemOf(input: StagedInput): string {
    const path = this.context.inputs.pathsOf(input);
    return hasPlainExtensions(input) ? `Path(${path}).stem` : `$ctd_stem(${path})`;
  }

  private single(output: PlannedOutput, name: string, isSet: string | undefined): PathCode {
    const { parameter, stems, precreated } = output;
    const folder = outputFolder(name);
    if (parameter.shape === "file") {
      const path = this.filePath(output, name);
      this.folders.push(folder);
      this.deliverFile(output, name, path, isSet);
      return path;
    }
    const isNameless = this.context.style.namesAsCtdConverter && parameter.shape === "prefix";
    const path = `${folder}/${isNameless ? "" : stems[0]}`;
    this.folders.push(precreated ? path : folder);
    this.after.push(...when(isSet, deliverPrefix(output, name, this.context.invocation).flatMap(afterCall)));
    return fixedPath(path);
  }

  private filePath(output: PlannedOutput, name: string): PathCode {
    const { inputs, variables } = this.context;
    const lender = this.lenderOfName(output);
    if (lender)
      return pathIn(variables.set(`${name}_path`, `'${outputFolder(name)}/' + Path(${inputs.pathsOf(lender)}).name`));
    const format = this.formats.get(output);
    const [extension] = extensionsOf(output);
    const namesake = this.namesakeOf(output);
    const ending = format ? ".%s" : extension ? `.${extension}` : "";
    const path = `${outputFolder(name)}/${namesake ? "%s" : output.stems[0]}${ending}`;
    const parts = [namesake && this.stemOf(namesake), format].filter(Boolean);
    if (parts.length === 0) return fixedPath(path);
    return pathIn(
      variables.set(`${name}_path`, `'${path}' % ${parts.length > 1 ? `(${parts.join(", ")})` : parts[0]}`),
    );
  }

  private deliverFile(output: PlannedOutput, id: string, path: PathCode, isSet: string | undefined): void {
    const dataset = cheetahReference([id]);
    const [target, extra] = [`'${placeholder(dataset)}'`, extraFile(dataset)];
    for (const { datatype, parts } of composites(output.formats)) {
      const files = parts.flatMap(({ name, extension }) => {
        const part = beside(path, { suffix: `.${extension}`, replacesExtension: true });
        const isOwnFile = extensionsOf(output).some((own) => own.toLowerCase() === extension.toLowerCase());
        return afterCall([
          `if [ -f ${part} ];`,
          `then ${isOwnFile ? "cp" : "mv"} ${part} ${extraFile(dataset, name)}; fi`,
        ]);
      });
      const test = [isSet, `${dataset}.ext == ${pythonString(datatype)}`].filter(Boolean).join(" and ");
      this.after.push(...when(test, [`&& mkdir -p ${extra}`, ...files]));
    }
    const ifFolder = output.formats.some(({ datatype }) => datatype === FOLDER_DATATYPE)
      ? `mkdir -p ${extra} && cp -R ${path.word}/. ${extra} && ls ${path.word} > ${target}`
      : undefined;
    const { invocation } = this.context;
    const delivery = afterCall(deliver(output, invocation, { id, path: path.word, target, ifFolder }));
    // With a net, a companion is also a dataset of its own.
    const kept = companionsOf(output.parameter).flatMap((companion) => {
      const file = beside(path, companion);
      return afterCall([
        `if [ -f ${file} ]; then mkdir -p ${extra} &&`,
        `${hasNet(invocation) ? "cp" : "mv"} ${file} ${extraFile(dataset, keptName(companion))}; fi`,
      ]);
    });
    this.after.push(...when(isSet, [...delivery, ...kept]));
  }

  private list(output: PlannedOutput, name: string, isChosen: string | undefined): SourceCode {
    const { invocation, form, inputs, variables, style } = this.context;
    const { pairsWith, stems: ownStems } = output;
    const formats = output.formats.map((one) => ({ ...one, datatype: datatypeIn(style.profile, one.datatype) }));
    const stems = pairsWith
      ? `$ctd_stems(${inputs.pathsOf(pairsWith)})`
      : `$ctd_numbered(${pythonList(ownStems)}, int(${reference(lookUp(form.countFields, output))}))`;
    const format = this.formats.get(output);
    const [first] = formats;
    const datatypes = formats.map(({ extension, datatype }) => `${pythonString(extension)}: ${pythonString(datatype)}`);
    const [item, path, index] = [variables.ofLoop("item"), variables.ofLoop("path"), variables.ofLoop("index")];
    const folder = outputFolder(name);
    const each = format
      ? `'${folder}/%s.%s' % (${item}, ${format})`
      : `'${folder}/%s${first ? `.${first.extension}` : ""}' % ${item}`;
    const variable = variables.set(`${name}_paths`, `[${each}`, `for ${item} in ${stems}]`);
    // Discovery takes the order and the datatype of the files from their folders.
    const datatype = format
      ? `\${${variables.setDictionary(`${name}_datatypes`, datatypes)}[${format}]}`
      : (first?.datatype ?? "data");
    const place = `${outsideNet(resultFolder(name), invocation)}/\${'%05d' % ${index}}/${datatype}`;
    const delivery = deliver(output, invocation, { id: name, path: pathIn(path).word, target: place });
    this.folders.push(folder);
    this.after.push(
      ...when(
        isChosen,
        loop(`$${index}, $${path}`, `enumerate($${variable})`, [`&& mkdir -p ${place}`, ...afterCall(delivery)]),
      ),
    );
    const hasFiles = pairsWith?.optional ? `$${variable}` : undefined;
    return pathListCode(variable, path, [isChosen, hasFiles].filter(Boolean).join(" and ") || undefined);
  }
}
