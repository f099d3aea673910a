import { type PlannedOutput, parametersOf, presetOf, startsWithOperator } from "../../../src/api.js";
import { groovyList, groovyString, INDENT, inserted } from "../groovy.js";
import { commandLines } from "./command.js";
import { copyingLines, endingsBeside, inputChecks } from "./inputs.js";
import type { Module } from "./module.js";
import { type Outputs, RAW_PREFIX, STDOUT_EXTENSION } from "./outputs.js";
import { parameterFileLines } from "./parameter-file.js";

export const OTHER_FILES = "other_files";

const ARGS = "def args = task.ext.args ?: ''";
const TYPED = String.raw`def typed = args.tokenize(' \t\n=')`;
/** Escaped for the shell. */
const PREFIX = String.raw`def prefix = ${RAW_PREFIX}.replaceAll('[^\\w.-]', '\\\\$0')`;
const PRINTED = `${inserted("prefix")}.${STDOUT_EXTENSION}`;

const isDeclaration = (statement: string) => statement.startsWith("def ");

function section(statements: readonly string[], shell: readonly string[]): string[] {
  const code = [...statements, ...shell].join("\n");
  const readsArgs = / in typed\b|\btyped\./.test(code);
  return [
    ...(readsArgs || code.includes(inserted("args")) ? [ARGS] : []),
    ...(readsArgs ? [TYPED] : []),
    ...(code.includes(inserted("prefix")) ? [PREFIX] : []),
    // Nextflow refuses a variable in a declaration once another kind of statement has used it.
    ...statements.filter(isDeclaration),
    ...statements.filter((statement) => !isDeclaration(statement)),
    '"""',
    ...shell,
    '"""',
  ];
}

export function scriptSection(module: Module, outputs: Outputs): string[] {
  const { keepsStdout } = module.plan.invocation;
  const parameterFile = parameterFileLines(module);
  const folders = [...(parameterFile.length > 0 ? ["inputs"] : []), ...foldersToMake(module, outputs)];
  const checks = [...inputChecks(module), ...outputs.checks(), ...argsCheck(module, parameterFile.length > 0)];
  return section(
    [...settingLines(module), ...outputs.definitions(), ...checks],
    [
      ...(keepsStdout ? ["set -o pipefail"] : []),
      ...(module.usesSlots() ? [`export GALAXY_SLOTS=${inserted("task.cpus")}`] : []),
      ...(folders.length > 0 ? [`mkdir -p ${folders.join(" ")}`] : []),
      ...copyingLines(module),
      ...(checksums(module) ? [`${checksums(module)} > .copies`] : []),
      ...parameterFile,
      ...callLines(module, parameterFile.length > 0),
      ...resultChecks(module, outputs),
      ...netLines(module, outputs),
      ...anyResultCheck(module, outputs),
    ],
  );
}

export function stubSection(module: Module, outputs: Outputs): string[] {
  const { outputs: all, keepsStdout } = module.plan.invocation;
  const isFolder = ({ parameter }: PlannedOutput) => parameter.shape === "folder";
  const pathsOf = (some: readonly PlannedOutput[]) => some.map((output) => outputs.words(output));
  const folders = [...all.flatMap((output) => outputs.folderOf(output) ?? []), ...pathsOf(all.filter(isFolder))];
  const files = [...pathsOf(all.filter((output) => !isFolder(output))), ...(keepsStdout ? [PRINTED] : [])];
  // Where only a folder is required, there may be no file to make.
  const isAnySure = keepsStdout || all.some((output) => !isFolder(output) && output.presence === "always");
  return section(outputs.definitions(), [
    ...(folders.length > 0 ? [`mkdir -p ${folders.join(" ")}`] : []),
    ...(files.length > 0 ? [`touch ${isAnySure ? "" : ". "}${files.join(" ")}`] : []),
  ]);
}

function settingLines(module: Module): string[] {
  return module.settings.flatMap((parameter) => {
    if (module.hasOption(parameter)) return [];
    const [variable, key] = [module.variable(parameter), module.key(parameter)];
    const preset = presetOf(parameter, module.plan.tool) ?? [];
    const missing = groovyString(`${parameter.key} is required. Give it in ext.${key}`);
    return [
      `def ${variable} = itemsOf(task.ext.${key}, ${groovyList(preset)})`,
      ...(parameter.required ? [`if (!${variable}) { error ${missing} }`] : []),
    ];
  });
}

/** A program drops one of two equal options without a word. That matters for these. */
function argsCheck(module: Module, hasParameterFile: boolean): string[] {
  const { tool, invocation } = module.plan;
  const optional = invocation.outputs.flatMap(({ parameter, presence }) => (presence === "always" ? [] : parameter));
  const fixed = parametersOf(tool).filter((parameter) => parameter.fixed);
  const fileOption = hasParameterFile ? (tool.calling.parameterFile?.option ?? []) : [];
  const options = [...optional, ...fixed].flatMap((parameter) => module.optionsOf(parameter)).concat(fileOption);
  if (options.length === 0) return [];
  const message = `"The module sets ${inserted("word")}, so ext.args cannot. See meta.yml"`;
  return [`typed.intersect(${groovyList(options)}).each { word -> error ${message} }`];
}

function foldersToMake(module: Module, outputs: Outputs): string[] {
  return module.plan.invocation.outputs.flatMap((output) => [
    ...[outputs.folderOf(output) ?? []].flat(),
    ...(output.precreated ? [outputs.words(output)] : []),
  ]);
}

function callLines(module: Module, hasParameterFile: boolean): string[] {
  const { words, keepsStdout } = module.plan.invocation;
  const lines = commandLines(module, hasParameterFile);
  // The shell would go on after a failure that is not the last of a list of commands.
  if (words.some((word) => word.kind === "shell" && startsWithOperator(word.text))) {
    lines[0] = `(${lines[0]}`;
    lines.push(`${lines.pop()})`);
  }
  if (keepsStdout) lines.push(`| tee ${PRINTED}`);
  return lines.map((line, index) => `${index > 0 ? INDENT : ""}${line}${index < lines.length - 1 ? " \\\\" : ""}`);
}

/** Nextflow fails a task whose required output is missing. These are the cases that it cannot see. */
function resultChecks(module: Module, outputs: Outputs): string[] {
  const all = module.plan.invocation.outputs;
  const required = all.filter(({ presence }) => presence === "always");
  // A companion alone would satisfy the output's pattern, and so would a folder that was made for the tool.
  const accompanied = required.filter((output) => !output.parameter.list && endingsBeside(output).length > 0);
  const made = all.filter(({ parameter, precreated }) => precreated && parameter.shape === "folder");
  return [
    ...accompanied.map((output) => `ls -d ${outputs.words(output)} > /dev/null`),
    ...made.map((output) => `rmdir ${outputs.words(output)} 2> /dev/null || true`),
  ];
}

/** Where no output is required, a task that delivers no file and prints nothing has given nothing. */
function anyResultCheck(module: Module, outputs: Outputs): string[] {
  const { outputs: all, dropsOtherFiles } = module.plan.invocation;
  if (all.length === 0 || all.some(({ presence }) => presence === "always")) return [];
  const places = all.map((output) => outputs.folderOf(output) ?? outputs.words(output));
  // Without a path, find would search the whole task.
  const results = `find -L ${dropsOtherFiles ? "/dev/null" : OTHER_FILES} ${places.join(" ")} -type f 2> /dev/null`;
  return [`[ -s ${PRINTED} ] || [ -n "\\$(${results})" ] || { echo 'The tool wrote nothing.' >&2; exit 1; }`];
}

/** The command that lists the checksums of the inputs that the tool may write to. Without a file, it would wait for input. */
function checksums(module: Module): string | undefined {
  const copies = module.inputs.flatMap(({ parameter, copied }) => (copied ? inserted(module.variable(parameter)) : []));
  return copies.length === 0 || module.plan.invocation.dropsOtherFiles
    ? undefined
    : `cksum /dev/null ${copies.join(" ")}`;
}

/** Moves away what the tool wrote unasked, so that it reaches the user and no output's pattern catches it. */
function netLines(module: Module, outputs: Outputs): string[] {
  const { outputs: all, keepsStdout, dropsOtherFiles } = module.plan.invocation;
  if (dropsOtherFiles) return [];
  // All that is in the folder of a prefix is its own.
  const named = all.filter(({ parameter }) => parameter.shape !== "prefix");
  const expected = [
    "inputs",
    ...module.inputs.flatMap(({ parameter, copied }) => (copied ? [] : inserted(module.variable(parameter)))),
    ...all.flatMap((output) => outputs.folderOf(output) ?? []),
    ...named.map((output) => outputs.words(output)),
    ...named.flatMap((output) => outputs.companionGlobs(output)),
    ...(keepsStdout ? [PRINTED] : []),
  ];
  const searched = ["*", "inputs/*/*", ...named.flatMap((output) => outputs.folderOf(output)?.concat("/*") ?? [])];
  const mayMatchNothing = searched.length > 2 || module.inputs.every(({ optional }) => optional);
  return [
    `printf '%s\\\\n' ${expected.join(" ")} > .expected`,
    // A copy that the tool has changed is among its results.
    ...(checksums(module) ? [`${checksums(module)} | grep -xFf .copies | cut -d ' ' -f 3- >> .expected || true`] : []),
    ...(mayMatchNothing ? ["shopt -s nullglob"] : []),
    `for file in ${searched.join(" ")}; do`,
    `${INDENT}grep -qxFe "\\$file" .expected || { mkdir -p "${OTHER_FILES}/\\$(dirname "./\\$file")"; mv "./\\$file" "${OTHER_FILES}/\\$file"; }`,
    "done",
  ];
}
