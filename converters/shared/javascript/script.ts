import type {
  Invocation,
  ParameterFile,
  PlannedOutput,
  StagedInput,
  UserValue,
  ValueSource,
  Word,
} from "../../../src/invocation/invocation.js";
import type { Tool, ValueParameter } from "../../../src/model/tool.js";
import { functionBody, jsInput, jsList, jsString } from "../../../src/syntax/javascript.js";
import type { Ids } from "../ids.js";
import { defaultNames, extensionsOf } from "../output-names.js";

/** The invocation as JavaScript expressions. CWL and YAML tools differ only in how they hold values and files. */
export abstract class Script {
  constructor(
    protected readonly tool: Tool,
    protected readonly invocation: Invocation,
    protected readonly ids: Ids,
  ) {}

  /** A parameter's value, given the expression for its input; null while it is unset. */
  protected abstract read(parameter: ValueParameter, input: string): string;
  /** The paths at which the tool finds an input's files. */
  protected abstract stagedPaths(input: StagedInput): string;
  /** What the tool is given for an input that is a folder. */
  protected abstract folderPath(input: StagedInput): string;
  /** The names that the user gave an output. */
  protected abstract givenNames(output: PlannedOutput): string;
  /** The paths that the tool is told to write; none if the output is off. */
  abstract outputPaths(output: PlannedOutput): string;

  value({ parameter, omit }: UserValue, input = jsInput(this.ids.of(parameter))): string {
    const read = this.read(parameter, input);
    if (!omit) return read;
    return `unlessDefault(${read}, ${parameter.kind === "number" ? `[${omit.join(", ")}]` : jsList(omit)})`;
  }

  /** Guards a whole number that passes through JavaScript, which rounds those beyond 2^53. */
  exact(expression: string, parameter: ValueParameter): string {
    if (parameter.kind !== "number" || !parameter.integer) return expression;
    const isSafe = (digits: string | undefined) => Number.isSafeInteger(Number(digits));
    const large = parameter.default.filter((digits) => !isSafe(digits));
    if (large.length > 0) return `exact(${expression}, ${jsList(large)})`;
    return this.tool.calling.integerBits === 32 || isSafe(parameter.max) ? expression : `exact(${expression})`;
  }

  source(source: ValueSource): string {
    if (source.kind === "value") return this.exact(this.value(source), source.parameter);
    if (source.kind === "output") return this.outputPaths(source.output);
    if (source.kind === "format") return this.format(source.output);
    const { input } = source;
    const staged = input.parameter.shape === "folder" ? this.folderPath(input) : this.stagedPaths(input);
    const paths = input.parameter.shape === "prefix" ? `sharedPrefix(${staged})` : staged;
    return input.fallback.length > 0 ? `orElse(${paths}, ${jsList(input.fallback)})` : paths;
  }

  /** An array of the words, for those that depend on the inputs. */
  words(word: Extract<Word, { kind: "flag" | "option" | "marker" }>): string {
    if (word.kind === "flag") {
      return `String(${jsInput(this.ids.of(word.parameter))}) === "true" ? [${jsString(word.option)}] : []`;
    }
    if (word.kind === "marker") {
      const tests = word.sources.map((source) =>
        word.when === "set" ? `values(${this.source(source)}).length` : `anyDashed(${this.source(source)})`,
      );
      return `${tests.join(" || ")} ? [${jsString(word.text)}] : []`;
    }
    const value = this.source(word.source);
    if (word.option === undefined) return `values(${value})`;
    const send = (helper: string) => `${helper}(${jsString(word.option ?? "")}, ${value})`;
    if (word.join === "dashed") return `anyDashed(${value}) ? ${send("joined")} : ${send("option")}`;
    return send(word.join === "always" ? "joined" : word.repeat ? "repeated" : "option");
  }

  /** An array of an output's names, with their extensions; empty if the output is off. */
  outputNames(output: PlannedOutput): string {
    const { presence, pairsWith, follows, typeParameter } = output;
    const defaults = pairsWith ? `stems(${this.stagedPaths(pairsWith)})` : jsList(defaultNames(output));
    const others = presence === "fallback" ? this.invocation.outputs.filter((other) => other !== output) : [];
    const isAnyNamed = others.map((other) => `orElse(${this.givenNames(other)}, null)`).join(" || ");
    const unnamed =
      presence === "always" || presence === "fallback" || (presence === "default" && pairsWith) ? defaults : "[]";
    const names = `orElse(${this.givenNames(output)}, ${isAnyNamed ? `${isAnyNamed} ? [] : ` : ""}${unnamed})`;

    const extensions = extensionsOf(output);
    if (extensions.length === 0) return names;
    const chosen = [
      typeParameter && this.read(typeParameter, jsInput(this.ids.of(typeParameter))),
      follows && `extensionOf(${this.stagedPaths(follows)}, ${jsList(extensions)})`,
    ].filter(Boolean);
    return `withExtension(${names}, ${jsList(extensions)}${chosen.length > 0 ? `, ${chosen.join(" || ")}` : ""})`;
  }

  /** The type parameter's value: the user's, or else that of the output's extension. */
  private format(output: PlannedOutput): string {
    const extensions = extensionsOf(output);
    const paths = this.outputPaths(output);
    const given = output.typeParameter ? `${jsInput(this.ids.of(output.typeParameter))} || ` : "";
    const format = `${given}extensionOf(${paths}, ${jsList(extensions)})`;
    if (output.presence === "always") return format;
    return output.typeParameter?.required
      ? `${format} || ${jsString(extensions[0] ?? "")}`
      : `${paths}.length ? ${format} : null`;
  }

  parameterFile({ lines }: ParameterFile): string {
    const parts = lines.map((line) => {
      if (typeof line === "string") return jsString(line);
      const { indent, name, type, source } = line;
      const rest = `${[indent, name, type].map(jsString).join(", ")}, ${this.source(source)}`;
      return source.parameter.list ? `itemList(${rest}, ${source.sendsEmpty})` : `item(${rest})`;
    });
    return functionBody(["return lines([", ...arrayItems(parts), "]);"]);
  }
}

/** The lines of an array literal's items. */
export function arrayItems(items: readonly string[]): string[] {
  return items.map((item, index) => `  ${item}${index < items.length - 1 ? "," : ""}`);
}
