import { posix } from "node:path";
import type { Call, Given, InputFile } from "../calls/call.js";
import { nameWithExtension } from "../calls/formats.js";
import { companionPath } from "../calls/inputs.js";
import { lackingPlumbing } from "../calls/plumbing.js";
import type { Format } from "../formats/formats.js";
import type { PlannedOutput } from "../invocation/invocation.js";
import { isThreadCount, isThreadName } from "../invocation/words.js";
import { joinsValue, optionsOf, parametersOf } from "../model/tool.js";
import { debuggingWords, withoutDebugging } from "./debugging.js";
import { portableName } from "./test-case.js";

/** One run of a call in an empty folder. Its paths are relative to that folder, and never leave it. */
export interface Rehearsal {
  /** The words after the program and its subcommand. */
  readonly words: readonly string[];
  /** For each file that has to be there, the call's path to copy it from. */
  readonly copies: ReadonlyMap<string, string>;
  /** The copy of the parameter file. */
  readonly parameterFile?: string;
  readonly folders: readonly string[];
  readonly outputs: ReadonlyMap<PlannedOutput, readonly string[]>;
}

/** Starts the name of each output in the second run, so that whatever depends on that name shows. */
const RENAMED = "renamed_";
export const MOVED_INPUTS = "moved_inputs";
export const MOVED_OUTPUTS = "moved_outputs";

/** The name that an input file has in tests. */
export function testName({ name, format }: InputFile, accepted: readonly Format[]): string {
  const portable = portableName(name);
  return /\.(gz|bz2)$/.test(name) ? portable : nameWithExtension(portable, format, accepted);
}

/** A job's parameter file states no version, so the tool does not remark on that in what it prints. */
export function asWrapperWrites(parameters: string, call: Call, asJob: boolean): string {
  const version = /<ITEM\s[^>]*?\bname="version"(?:"[^"]*"|[^">])*\/>(?=\s*<NODE\s[^>]*?\bname="1")/;
  return withoutDebugging(asJob ? parameters.replace(version, "") : parameters, call);
}

const isInside = (path: string) => !posix.isAbsolute(path) && !path.split("/").includes("..");

/** The call as it was typed; or, `asJob`, with its files in other folders and under other names, as a job has them. */
export function rehearse(call: Call, asJob: boolean): Rehearsal {
  const { tool } = call.plan;
  const words = [...call.words];
  const added = asJob ? lackingPlumbing(call) : [];
  const copies = new Map<string, string>();
  const folders: string[] = [];
  let count = 0;
  const place = (path: string, parent: string, name: string) =>
    !asJob && isInside(path) ? path : `${parent}/${++count}/${name}`;

  function respell(given: Given | undefined, key: string, items: readonly string[]): void {
    if (given?.items.join("\0") === items.join("\0")) return;
    const option = optionsOf(tool).get(key);
    // What a parameter file says is overruled on the command line.
    if (!given?.positions && option)
      added.push(...(joinsValue(option) ? items.map((item) => option + item) : [option, ...items]));
    given?.positions?.forEach((position, index) => {
      const word = words[position] ?? "";
      words[position] = word.slice(0, word.length - (given.items[index] ?? "").length) + (items[index] ?? "");
    });
  }

  for (const [{ parameter, formats }, { root, files }] of call.inputs) {
    const paths = (root === undefined ? files : []).map((file) => {
      const path = place(file.path, MOVED_INPUTS, asJob ? testName(file, formats) : file.name);
      copies.set(path, file.path);
      for (const [suffix, companion] of file.companions) copies.set(companionPath(path, suffix), companion);
      return path;
    });
    if (root !== undefined) {
      const path = place(root, MOVED_INPUTS, posix.basename(root)) + (root.endsWith("/") && asJob ? "/" : "");
      const isWhole = files.every((file) => file.path === posix.join(root, file.name));
      const folder = isWhole ? path : posix.dirname(path);
      folders.push(folder);
      for (const file of files) copies.set(posix.join(folder, file.name), file.path);
      paths.push(path);
    }
    respell(call.given.get(parameter.key), parameter.key, paths);
  }
  const original = call.parameterFile?.items[0];
  const parameterFile = original && place(original, MOVED_INPUTS, posix.basename(original));
  if (original && parameterFile) {
    copies.set(parameterFile, original);
    respell(call.parameterFile, "", [parameterFile]);
  }

  const outputs = new Map<PlannedOutput, string[]>();
  for (const [output, { files, type }] of call.outputs) {
    const { parameter, typeParameter, precreated } = output;
    if (files.length === 0) continue;
    const paths = files.map(({ path, name }) =>
      place(path, MOVED_OUTPUTS, asJob ? RENAMED + name : posix.basename(path)),
    );
    const isFolder = precreated && (asJob || parameter.shape === "folder");
    folders.push(...paths.map((path) => (isFolder || path.endsWith("/") ? path : posix.dirname(path))));
    outputs.set(output, paths);
    respell(call.given.get(parameter.key), parameter.key, paths);
    const format = files[0]?.format?.extension;
    if (asJob && typeParameter && type === undefined && format) respell(undefined, typeParameter.key, [format]);
  }
  for (const parameter of asJob ? parametersOf(tool).filter(isThreadName) : []) {
    const given = call.given.get(parameter.key);
    const fewest = parameter.kind === "number" ? Math.max(Number(parameter.min ?? 1), 1) : 1;
    // A job states the number even if the call leaves it to the tool.
    if (given || isThreadCount(parameter)) respell(given, parameter.key, [String(fewest)]);
  }
  const dropped = debuggingWords(call);
  const kept = words.filter((_, position) => !dropped.has(position));
  const firstOption = Math.max(
    kept.findIndex((word) => word.startsWith("-")),
    0,
  );
  return {
    words: kept.toSpliced(firstOption, 0, ...added),
    copies,
    parameterFile,
    folders,
    outputs,
  };
}
