import type {
  Invocation,
  OptionWord,
  PlannedOutput,
  Refusal,
  StagedInput,
  UserValue,
  ValueSource,
  Word,
} from "../../../src/invocation/invocation.js";
import type { Tool, ValueParameter } from "../../../src/model/tool.js";
import { jsInput, jsList, jsString } from "../../../src/syntax/javascript.js";
import type { Ids } from "../ids.js";
import { outputFolder } from "../job-folder.js";
import { defaultNames, extensionsOf, isFileList } from "../output-names.js";
import type { Definitions } from "./definitions.js";

export interface ScriptContext {
  readonly tool: Tool;
  readonly invocation: Invocation;
  readonly ids: Ids;
  readonly definitions: Definitions;
  /** Whether a single output that nobody has named takes the name of its input. */
  readonly afterInputs: boolean;
}

/** The invocation as JavaScript expressions. CWL and YAML tools differ only in how they hold values and files. */
export abstract class Script {
  readonly ids: Ids;
  readonly definitions: Definitions;
  private readonly outputPaths = new Map<PlannedOutput, string>();
  private readonly extensionLists = new Map<PlannedOutput, string>();

  constructor(readonly context: ScriptContext) {
    this.ids = context.ids;
    this.definitions = context.definitions;
  }

  /** A parameter's value, given the expression for its input; null while it is unset. */
  abstract read(parameter: ValueParameter, input: string): string;
  /** Where the tool finds a single file, or null; an array for a list or a prefix. */
  abstract inputPath(input: StagedInput): string;
  /** What the tool is given for an input that is a folder, or null. */
  protected abstract folderPath(input: StagedInput): string;
  /** The names that the user gave an output list, as an array or null. */
  protected abstract givenNames(output: PlannedOutput): string;
  /** Where the files of a list go, given their paths in its folder. */
  protected abstract arranged(output: PlannedOutput, paths: string): string;

  /** `read` is what it gives unless that is the value to omit. */
  value(
    { parameter, omit }: UserValue,
    input = jsInput(this.ids.of(parameter)),
    read = this.read(parameter, input),
  ): string {
    if (!omit) return this.exact(read, parameter);
    const own = omit.map((item) =>
      parameter.kind === "number" || parameter.kind === "boolean" ? item : jsString(item),
    );
    if (!parameter.list) {
      // A boolean may be a select, which holds text.
      const isOwn = parameter.kind === "boolean" ? `String(${input}) === "${own[0]}"` : `${input} === ${own[0]}`;
      return this.exact(`${isOwn} ? null : ${read}`, parameter);
    }
    return this.exact(`unlessAll(${read}, [${own.join(", ")}])`, parameter);
  }

  /** Guards a whole number that passes through JavaScript, which rounds those beyond 2^53. */
  private exact(expression: string, parameter: ValueParameter): string {
    if (parameter.kind !== "number" || !parameter.integer) return expression;
    const isSafe = (digits: string | undefined) => Number.isSafeInteger(Number(digits));
    const large = parameter.default.filter((digits) => !isSafe(digits));
    if (large.length > 0) return `exact(${expression}, ${jsList(large)})`;
    return this.context.tool.calling.integerBits === 32 || isSafe(parameter.max) ? expression : `exact(${expression})`;
  }

  /** One value, an array, or null. */
  source(source: ValueSource): string {
    if (source.kind === "value") return this.value(source);
    if (source.kind === "output") return this.outputPath(source.output);
    if (source.kind === "format") return this.format(source.output);
    const { input } = source;
    const staged = input.parameter.shape === "folder" ? this.folderPath(input) : this.inputPath(input);
    const paths = input.parameter.shape === "prefix" ? `sharedPrefix(${staged})` : staged;
    return input.fallback.length > 0 ? `orElse(${paths}, ${jsList(input.fallback)})` : paths;
  }

  /** An array of words, for those that neither target can say more plainly. */
  words(word: Extract<Word, { kind: "option" | "marker" }>): string {
    if (word.kind === "option") return this.optionWords(word);
    const test =
      word.when === "set"
        ? this.anySet(word.sources)
        : word.sources.map((source) => `anyMatches(${this.source(source)}, "^-")`).join(" || ");
    return `${test} ? [${jsString(word.text)}] : []`;
  }

  /** Whether a word is just its option, if it has one, and the values of its source. */
  isSimple({ option, source, repeat, join, placeholder }: OptionWord): boolean {
    const sendsBare = source.kind === "value" && source.sendsEmpty && option !== undefined;
    return !repeat && join === "never" && !placeholder && !sendsBare;
  }

  private optionWords({ option, source, repeat, group, join, placeholder }: OptionWord): string {
    const value = this.source(source);
    const name = jsString(option ?? "");
    const sent =
      option === undefined
        ? `values(${value})`
        : {
            always: `joined(${name}, ${value})`,
            dashed: group ? `grouped(${name}, ${value}, ${group})` : `dashed(${name}, ${value}, ${repeat})`,
            never: `grouped(${name}, ${value}${repeat ? `, ${group ?? 1}` : ""})`,
          }[join];
    if (placeholder) {
      const held = `[${jsString(placeholder.text)}]`;
      const unset = placeholder.later.length > 0 ? `${this.anySet(placeholder.later)} ? ${held} : []` : held;
      return `${this.anySet([source])} ? ${sent} : ${unset}`;
    }
    if (source.kind !== "value" || !source.sendsEmpty || option === undefined) return sent;
    return `${this.anySet([{ ...source, omit: undefined }])} ? ${sent} : [${name}]`;
  }

  private anySet(sources: readonly ValueSource[]): string {
    return sources.map((source) => `values(${this.source(source)}).length`).join(" || ");
  }

  /** The call of `refuse`, which each target defines in its own way. */
  refusal({ source, pattern, count, message }: Refusal): string {
    const value = this.value(source);
    const tests = [
      count && `values(${value}).length ${count === "none" ? "=== 0" : "> 1"}`,
      pattern !== undefined && `anyMatches(${value}, ${jsString(pattern)})`,
    ];
    return `refuse(${tests.filter(Boolean).join(" && ") || this.anySet([source])}, ${jsString(message)})`;
  }

  /** The path that the tool is told to write, or null if the output is off; an array for a list. */
  outputPath(output: PlannedOutput): string {
    const known = this.outputPaths.get(output) ?? this.placeOutput(output);
    this.outputPaths.set(output, known);
    return known;
  }

  private placeOutput(output: PlannedOutput): string {
    const id = this.ids.of(output.parameter);
    const [folder, extensions, chosen] = [
      jsString(outputFolder(id)),
      this.extensions(output),
      this.chosenFormat(output),
    ];
    const place = (name: string, format: string | undefined) =>
      `place(${[folder, name, extensions !== '""' && extensions, format].filter(Boolean).join(", ")})`;
    const format = chosen ? [`var format = ${chosen};`] : [];
    if (isFileList(output)) {
      const paths = `names.map(function (name) { return ${place("name", chosen && "format")}; })`;
      const arranged = this.arranged(output, "paths");
      const result = arranged === "paths" ? [`return ${paths};`] : [`var paths = ${paths};`, `return ${arranged};`];
      return this.definitions.function(`${id}_paths`, [`var names = ${this.listNames(output)};`, ...format, ...result]);
    }
    const name = this.singleName(output);
    const whole = place(name, chosen);
    // A type parameter is sent the format of the path, so then the path is used twice.
    if (whole.length <= (output.typeParameter ? 56 : 110)) return this.definitions.shortened(`${id}_path`, whole);
    const statements = [`var name = ${name};`, ...format, `return ${place("name", chosen && "format")};`];
    return this.definitions.function(`${id}_path`, statements);
  }

  private singleName(output: PlannedOutput): string {
    const given = jsInput(this.ids.fileNameOf(output));
    const { presence, namesake } = output;
    if (presence === "optional" || presence === "default") return given;
    const own = this.context.afterInputs && namesake ? this.stemOf(namesake) : jsString(output.stems[0] ?? "");
    const others = this.othersNamed(output);
    return `${given} || ${others ? `(${others} ? null : ${own})` : own}`;
  }

  protected stemOf(input: StagedInput): string {
    return `stem(${this.inputPath(input)})`;
  }

  private listNames(output: PlannedOutput): string {
    const { presence, pairsWith } = output;
    const own = pairsWith ? `stems(${this.inputPath(pairsWith)})` : jsList(defaultNames(output));
    const isOn = presence === "always" || presence === "fallback" || (presence === "default" && pairsWith);
    const others = this.othersNamed(output);
    return `orElse(${this.givenNames(output)}, ${others ? `${others} ? [] : ` : ""}${isOn ? own : "[]"})`;
  }

  /** For the output that is written when no other is: the test for that. */
  private othersNamed(output: PlannedOutput): string {
    const others =
      output.presence === "fallback" ? this.context.invocation.outputs.filter((one) => one !== output) : [];
    return others
      .map((other) =>
        isFileList(other) ? `orElse(${this.givenNames(other)}, null)` : jsInput(this.ids.fileNameOf(other)),
      )
      .join(" || ");
  }

  private extensions(output: PlannedOutput): string {
    const list =
      this.extensionLists.get(output) ??
      this.definitions.extensions(`${this.ids.of(output.parameter)}_extensions`, extensionsOf(output));
    this.extensionLists.set(output, list);
    return list;
  }

  private chosenFormat(output: PlannedOutput): string | undefined {
    const { typeParameter, follows } = output;
    const followed = follows && this.inputPath(follows) + (follows.parameter.list ? "[0]" : "");
    const candidates = [
      typeParameter && this.read(typeParameter, jsInput(this.ids.of(typeParameter))),
      followed && `extensionOf(${followed}, ${this.extensions(output)})`,
    ];
    return candidates.filter(Boolean).join(" || ") || undefined;
  }

  /** The type parameter's value: the user's, or else that of the output's extension. */
  private format(output: PlannedOutput): string {
    const path = this.outputPath(output) + (isFileList(output) ? "[0]" : "");
    const given = output.typeParameter ? `${jsInput(this.ids.of(output.typeParameter))} || ` : "";
    const format = `${given}extensionOf(${path}, ${this.extensions(output)})`;
    if (output.presence === "always") return format;
    return output.typeParameter?.required
      ? `${format} || ${jsString(extensionsOf(output)[0] ?? "")}`
      : `${path} ? ${format} : null`;
  }
}
