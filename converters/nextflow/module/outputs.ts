import { asksFormat, extensionsOf, folderSuffix, isFileList, type PlannedOutput } from "../../../src/api.js";
import { groovyList, groovyString, inserted, KEYWORDS, shellWord, stringText } from "../groovy.js";
import { endingsBeside, givenPaths } from "./inputs.js";
import type { Module } from "./module.js";

export const STDOUT_EXTENSION = "stdout";

/** The sample's name as it was given. A leading dash would make an option of it, and a dot would hide the file. */
export const RAW_PREFIX = `"${inserted("task.ext.prefix ?: meta.id")}".replaceAll('^[-.]|/', '_')`;

const anyOf = (items: readonly string[]) => (items.length > 1 ? `{${items.join(",")}}` : items.join());

/** Where a module's outputs are written, and how it finds them again. No pattern holds a sample's name. */
export class Outputs {
  private readonly all: readonly PlannedOutput[];

  constructor(private readonly module: Module) {
    this.all = module.plan.invocation.outputs;
  }

  /** Only a single file with a known extension can be told from the others without a folder of its own. */
  folderOf(output: PlannedOutput): string | undefined {
    if (!output.parameter.list && extensionsOf(output).length > 0) return undefined;
    const id = this.module.ids.of(output.parameter);
    return id === "inputs" ? "inputs-out" : id;
  }

  /** What follows the prefix in a file's name, where another output may end as it does. */
  private infixOf(output: PlannedOutput): string {
    const endings = (one: PlannedOutput) => this.endingsOf(one).map((ending) => `.${ending.toLowerCase()}`);
    const others = this.all.flatMap((other) => (other === output || this.folderOf(other) ? [] : endings(other)));
    const isShared = endings(output).some((own) =>
      [`.${STDOUT_EXTENSION}`, ...others].some((other) => own.endsWith(other) || other.endsWith(own)),
    );
    return isShared ? `.${this.module.ids.of(output.parameter)}` : "";
  }

  private endingsOf(output: PlannedOutput): string[] {
    const extensions = extensionsOf(output);
    const beside = endingsBeside(output).map((ending) => ending.replace(/^\./, ""));
    return [...extensions, ...beside];
  }

  /** The glob of an output; undefined for a list, which is declared by its names to keep their order. */
  patternOf(output: PlannedOutput): string | undefined {
    if (isFileList(output)) return undefined;
    const folder = this.folderOf(output);
    if (folder) return `${folder}/${output.parameter.shape === "prefix" ? "**" : "*"}`;
    const own = `*${this.infixOf(output)}.${anyOf(extensionsOf(output))}`;
    const beside = endingsBeside(output);
    return beside.length === 0
      ? own
      : `*${this.infixOf(output)}{${[...extensionsOf(output).map((one) => `.${one}`), ...beside.map((one) => `*${one}`)].join(",")}}`;
  }

  /** Shell patterns for the companions that the output's own pattern takes too. */
  companionGlobs(output: PlannedOutput): string[] {
    const folder = this.folderOf(output);
    const start = folder ? `${folder}/*` : `*${this.infixOf(output)}${this.infixOf(output) && "*"}`;
    return output.parameter.list ? [] : endingsBeside(output).map((ending) => start + stringText(shellWord(ending)));
  }

  declaration(output: PlannedOutput): string {
    const { module } = this;
    const pattern = this.patternOf(output);
    const isRequired = output.presence === "always";
    const several = `arity: '${isRequired ? 1 : 0}..*'`;
    const path =
      pattern === undefined
        ? `${module.variable(output.parameter)}, glob: false, ${several}`
        : groovyString(pattern) + (output.parameter.shape === "prefix" ? `, hidden: true, ${several}` : "");
    const channel = module.channel(output);
    return `tuple val(meta), path(${path}), emit: ${KEYWORDS.has(channel) ? `'${channel}'` : channel}${isRequired ? "" : ", optional: true"}`;
  }

  /** The statements that decide the formats, and the paths that depend on more than the prefix. */
  definitions(): string[] {
    return this.all.flatMap((output) => {
      const variable = this.module.variable(output.parameter);
      const format = this.format(output);
      const suffix = format === undefined ? [] : [`def ${this.module.suffix(output)} = ${format}`];
      const asked = this.condition(output);
      if (!isFileList(output))
        return asked ? [...suffix, `def ${variable} = ${asked} ? "${this.path(output)}" : ''`] : suffix;
      // The declaration of a list reads its variable, which `def` would hide.
      return [
        ...suffix,
        `${variable} = ${asked ? `${asked} ? ${this.listPaths(output)} : []` : this.listPaths(output)}`,
      ];
    });
  }

  /** An output's paths in a script; nothing while it is off. */
  words(output: PlannedOutput): string {
    const variable = this.module.variable(output.parameter);
    if (isFileList(output)) return inserted(`quote(${variable})`);
    return output.presence === "always" ? this.path(output) : inserted(variable);
  }

  /** Where the formats hold different things, the first is no answer. */
  checks(): string[] {
    return this.all.filter(asksFormat).map((output) => {
      const message = `Choose the format of ${output.parameter.key} with ext.${this.module.suffix(output)}: ${extensionsOf(output).join(", ")}`;
      const isOn = output.presence === "always" ? "" : `${this.module.variable(output.parameter)} && `;
      return `if (${isOn}!(${this.wantedFormat(output)})) { error ${groovyString(message)} }`;
    });
  }

  private condition(output: PlannedOutput): string | undefined {
    const askedFor = ({ parameter }: PlannedOutput) => `task.ext.${this.module.key(parameter)}`;
    const own = askedFor(output);
    if (output.presence === "always") return undefined;
    if (output.presence === "optional") return own;
    const others = output.presence === "fallback" ? this.all.filter((other) => other !== output).map(askedFor) : [];
    return others.length === 0 ? `${own} != false` : `(${own} == null ? ![${others.join(", ")}].any() : ${own})`;
  }

  /** Whether users can say what the file ends in. */
  hasSuffix(output: PlannedOutput): boolean {
    return (
      output.parameter.shape === "file" && (extensionsOf(output).length !== 1 || output.typeParameter !== undefined)
    );
  }

  private wantedFormat(output: PlannedOutput): string {
    const options = output.typeParameter ? this.module.optionsOf(output.typeParameter) : [];
    const typed = options.map((option) => `typed.dropWhile { word -> word != ${groovyString(option)} }[1]`);
    return [...typed, `task.ext.${this.module.suffix(output)}`].join(" ?: ");
  }

  private format(output: PlannedOutput): string | undefined {
    if (!this.hasSuffix(output)) return undefined;
    const { follows, typeParameter, presence } = output;
    const [wanted, extensions] = [this.wantedFormat(output), extensionsOf(output)];
    if (extensions[0] === undefined) return `${wanted} ? ".${inserted(wanted)}" : ''`;
    // Under any other extension, a required file is missed, and that fails the task.
    if (!follows && !typeParameter && presence === "always") return `${wanted} ?: ${groovyString(extensions[0])}`;
    const model = follows ? [givenPaths(follows, this.module)] : [];
    return `formatOf(${[groovyList(extensions), wanted, ...model].join(", ")})`;
  }

  private ending(output: PlannedOutput): string {
    const { parameter } = output;
    if (parameter.shape !== "file") {
      const suffix = folderSuffix(parameter, this.module.plan.tool.calling);
      return suffix && stringText(shellWord(suffix));
    }
    const [first] = extensionsOf(output);
    if (!this.hasSuffix(output)) return `.${first}`;
    return `${first === undefined ? "" : "."}${inserted(this.module.suffix(output))}`;
  }

  private path(output: PlannedOutput): string {
    const folder = this.folderOf(output);
    const prefix = inserted("prefix");
    return `${folder ? `${folder}/${prefix}` : prefix + this.infixOf(output)}${this.ending(output)}`;
  }

  private listPaths(output: PlannedOutput): string {
    const { pairsWith, stems, parameter } = output;
    const given = `task.ext.${this.module.key(parameter)}`;
    const own = pairsWith
      ? `stemsOf(${givenPaths(pairsWith, this.module)})`
      : `${groovyList(stems)}.collect { name -> ${RAW_PREFIX} + '_' + name }`;
    const path = `"${this.folderOf(output)}/${inserted("name")}${this.ending(output)}"`;
    return `(${given} instanceof List ? ${given} : ${own}).collect { name -> ${path}.toString() }`;
  }
}
