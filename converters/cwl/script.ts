import { areDistinct } from "../../src/formats/formats.js";
import type { PlannedOutput, StagedInput } from "../../src/invocation/invocation.js";
import type { ValueParameter } from "../../src/model/tool.js";
import { jsInput, jsList, jsString } from "../../src/syntax/javascript.js";
import { helpersUsedBy } from "../shared/helpers.js";
import { Script } from "../shared/javascript/script.js";
import { inputFolder, isCollection, outputFolder } from "../shared/job-folder.js";
import { CWL_LIBRARY } from "./library.js";
import { isEnum } from "./types.js";

const printedChoices = new WeakMap<readonly string[], string>();

/** Builds the expressions of one CWL tool, and keeps what they need. */
export class CwlScript extends Script {
  private readonly code: string[] = [];
  /** Long lists of choices are declared once, however many inputs share them. */
  private readonly choiceLists = new Map<readonly string[], string>();
  private readonly functions = new Map<PlannedOutput, string>();

  get isUsed(): boolean {
    return this.code.length > 0;
  }

  /** Notes code that goes into the tool, so that the library will hold what it calls. */
  use(code: string): string {
    this.code.push(code);
    return code;
  }

  expression(code: string): string {
    return `$(${this.use(code)})`;
  }

  library(): string[] {
    const functions = [...this.functions.values()];
    const lists = [...this.choiceLists].map(([choices, name]) => {
      const printed = printedChoices.get(choices) ?? jsList(choices);
      printedChoices.set(choices, printed);
      return `var ${name} = ${printed};`;
    });
    return [...helpersUsedBy([...this.code, ...functions].join("\n"), CWL_LIBRARY), ...lists, ...functions];
  }

  protected read(parameter: ValueParameter, input: string): string {
    if (parameter.kind !== "choice" || isEnum(parameter)) return input;
    const id = this.ids.of(parameter);
    const list = this.choiceLists.get(parameter.choices) ?? `choices_${id}`;
    this.choiceLists.set(parameter.choices, list);
    return `oneOf(${jsString(id)}, ${input}, ${list})`;
  }

  protected stagedPaths({ parameter }: StagedInput): string {
    return `pathsOf(${jsInput(this.ids.of(parameter))})`;
  }

  protected folderPath(input: StagedInput): string {
    return this.stagedPaths(input);
  }

  protected givenNames(output: PlannedOutput): string {
    return jsInput(this.ids.fileNameOf(output));
  }

  outputPaths(output: PlannedOutput): string {
    const id = this.ids.of(output.parameter);
    if (!this.functions.has(output)) {
      const names = this.outputNames(output);
      const paths = isCollection(output) ? `inFolder(${jsString(outputFolder(id))}, ${names})` : `undashed(${names})`;
      this.functions.set(output, `function paths_${id}(inputs) {\n  return ${paths};\n}`);
    }
    return `paths_${id}(inputs)`;
  }

  /** What has to be in the working directory before the tool starts, apart from the parameter file. */
  staging(): string[] {
    const inputs = this.invocation.inputs.flatMap(({ parameter, formats, copied }) => {
      const id = this.ids.of(parameter);
      const where = `${jsInput(id)}, ${jsString(inputFolder(id))}`;
      if (parameter.shape === "prefix") return `together(${where})`;
      // A File does not say which of several formats it has, and a wrong extension is worse than none.
      const extensions = areDistinct(formats) ? [] : formats.map(({ extension }) => extension);
      return copied || extensions.length > 0 ? `staged(${where}, ${jsList(extensions)}, ${copied})` : [];
    });
    const folders = this.invocation.outputs.filter(isCollection).map((output) => {
      const folder = jsString(outputFolder(this.ids.of(output.parameter)));
      return `[emptyFolder(${output.precreated ? `${this.outputPaths(output)}[0] || ${folder}` : folder})]`;
    });
    return [...inputs, ...folders].map((code) => this.expression(code));
  }
}
