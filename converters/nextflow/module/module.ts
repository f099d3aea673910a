import {
  cwlIds,
  type Ids,
  isFlag,
  lookUp,
  mainInput,
  NameSpace,
  type Parameter,
  type PlannedOutput,
  type PlannedTool,
  presetOf,
  type Report,
  type StagedInput,
  toolId,
  type ValueParameter,
} from "../../../src/api.js";
import { asIdentifier, KEYWORDS } from "../groovy.js";
import { FUNCTION_NAMES } from "./functions.js";

/** What Nextflow or the module's own code means by a name. */
const TAKEN =
  `args args2 prefix suffix when meta task params workflow nextflow process input output script stub shell exec file
  files path val env eval tuple each stdin stdout log error channel include from emit take main publish template it item one name
  option typed word exit sleep print println printf secrets session binding config context target delegate owner properties
  baseDir launchDir moduleDir projectDir workDir`.split(/\s+/);

export const processName = (id: string) => asIdentifier(id.toUpperCase());

/** What a module calls things, and how its user gives each of them. */
export class Module {
  readonly name: string;
  readonly ids: Ids;
  /** The inputs that have a channel, the main one first. A program that can be left out is typed like any option. */
  readonly inputs: readonly StagedInput[];
  /** The output whose format is `ext.suffix`. */
  readonly mainOutput?: PlannedOutput;
  /** The values that have a key of their own in `ext`: those with a place in the call, and flags that start as on. */
  readonly settings: readonly ValueParameter[];
  /** The spellings of each option that has one parameter. */
  private readonly options = new Map<string, string[]>();
  private readonly variables = new Map<Parameter, string>();
  private readonly keys = new Map<Parameter, string>();
  private readonly suffixes = new Map<PlannedOutput, string>();

  constructor(
    readonly plan: PlannedTool,
    report: Report = () => {},
  ) {
    const { tool, invocation } = plan;
    this.name = processName(toolId(tool));
    this.ids = cwlIds(plan, report);
    for (const {
      option,
      short,
      parameters: [key, other],
    } of tool.cli) {
      if (option && key !== undefined && other === undefined)
        this.options.set(key, [option.replace(/(?<=.)=$/, ""), ...(short ? [short] : [])]);
    }
    const wired = invocation.inputs.filter((one) => !(one.isProgram && one.optional && this.hasOption(one.parameter)));
    const main = mainInput(wired);
    this.inputs = main ? [main, ...wired.filter((input) => input !== main)] : wired;
    const files = invocation.outputs.filter(({ parameter }) => parameter.shape === "file");
    this.mainOutput = files.find(({ presence }) => presence !== "optional") ?? files[0];
    const inFile = invocation.parameterFile?.parameters ?? [];
    const onCommandLine = new Set(tool.cli.flatMap(({ parameters }) => parameters));
    this.settings = invocation.values.filter((parameter) =>
      this.hasOption(parameter)
        ? isFlag(parameter) && presetOf(parameter, tool)
        : onCommandLine.has(parameter.key) && !inFile.includes(parameter.key),
    );
    this.claimNames();
  }

  private claimNames(): void {
    const { outputs } = this.plan.invocation;
    const metas = this.inputs.map((input) => this.metaOf(input));
    const variables = new NameSpace([...TAKEN, ...KEYWORDS, ...FUNCTION_NAMES, ...metas]);
    const keys = new NameSpace(["args", "prefix", "suffix", "when", "class"]);
    const paths = [...this.inputs, ...outputs].map(({ parameter }) => parameter);
    for (const parameter of [...paths, ...this.settings]) {
      const id = asIdentifier(this.ids.of(parameter));
      // A name with a capital would be looked up as a class.
      const wanted = id.replace(/^[A-Z]+/, (start) => start.toLowerCase());
      const noun = "shape" in parameter ? parameter.shape : "value";
      this.variables.set(parameter, variables.claim(variables.has(wanted) ? `${wanted}_${noun}` : wanted));
      if (parameter.kind !== "input") this.keys.set(parameter, keys.claim(id));
    }
    for (const output of outputs) {
      const wanted = `${this.key(output.parameter)}_suffix`;
      this.suffixes.set(output, output === this.mainOutput ? "suffix" : keys.claim(variables.claim(wanted)));
    }
  }

  /** Whether shell text reads the number of cores as Galaxy gives it. */
  usesSlots(): boolean {
    return this.plan.invocation.words.some((word) => word.kind === "shell" && word.text.includes("GALAXY_SLOTS"));
  }

  hasOption({ key }: Parameter): boolean {
    return this.options.has(key);
  }

  /** The long spelling first; none for a positional, or for one of several values of an option. */
  optionsOf({ key }: Parameter): readonly string[] {
    return this.options.get(key) ?? [];
  }

  metaOf(input: StagedInput): string {
    const index = this.inputs.indexOf(input);
    return index === 0 ? "meta" : `meta${index + 1}`;
  }

  variable(parameter: Parameter): string {
    return lookUp(this.variables, parameter);
  }

  /** The key in `ext` of a setting, or that which asks for an output. */
  key(parameter: Parameter): string {
    return lookUp(this.keys, parameter);
  }

  /** The key in `ext` of an output's format, and the variable that holds it. */
  suffix(output: PlannedOutput): string {
    return lookUp(this.suffixes, output);
  }

  channel({ parameter }: PlannedOutput): string {
    return asIdentifier(this.ids.of(parameter));
  }
}
