import { areDistinct } from "../../src/formats/formats.js";
import type { PlannedOutput, StagedInput } from "../../src/invocation/invocation.js";
import { jsInput, jsList, jsString } from "../../src/syntax/javascript.js";
import { parameterFileText } from "../shared/javascript/parameter-file.js";
import { inputFolder, outputFolder } from "../shared/job-folder.js";
import { secondaryFiles } from "./files.js";
import type { CwlScript } from "./script.js";

const EMPTY_FOLDER = '$({class: "Directory", listing: []})';

export interface Staging {
  readonly listing: readonly unknown[];
  /** Expressions for what is staged, each a path or an array. */
  readonly claimed: readonly string[];
}

/** Inputs are put into the working directory, so that a tool can write beside them, and what it writes is found. */
export function stage(script: CwlScript): Staging {
  const { ids, definitions, context } = script;
  const { inputs, outputs, parameterFile } = context.invocation;
  const files = inputs.filter(({ parameter, isProgram }) => parameter.shape === "file" && !isProgram);
  const linked = stageFiles(
    files.filter(({ copied }) => !copied),
    script,
  );
  // A copy is not claimed: the tool may have written to it.
  const copied = files.filter(({ copied }) => copied);
  const prefixes = inputs
    .filter(({ parameter }) => parameter.shape === "prefix")
    .map(({ parameter }) => `together(${jsInput(ids.of(parameter))}, ${jsString(inputFolder(ids.of(parameter)))})`);
  const copies = copied.length > 0 ? [`copied(${stagedEntries(copied, "copied_inputs", script)})`] : [];
  return {
    listing: [
      ...linked.listing,
      ...[...copies, ...prefixes].map((code) => definitions.expression(code)),
      ...outputs.map((output) => ({ entryname: folderToMake(output, script), entry: EMPTY_FOLDER, writable: true })),
      ...(parameterFile ? [{ entryname: parameterFile.name, entry: parameterFileText(parameterFile, script) }] : []),
    ],
    claimed: [...linked.claimed, ...prefixes, ...(parameterFile ? [jsString(parameterFile.name)] : [])],
  };
}

function stageFiles(files: readonly StagedInput[], script: CwlScript): Staging {
  const { ids, definitions } = script;
  const [only, other] = files;
  if (!only) return { listing: [], claimed: [] };
  const hasSecondary = files.some((input) => secondaryFiles(input) !== undefined);
  if (other || hasSecondary || only.optional || only.parameter.list) {
    const entries = stagedEntries(files, "staged_inputs", script);
    return {
      listing: [definitions.expression(entries)],
      claimed: hasSecondary ? [entries, `secondaryPaths(${entries})`] : [entries],
    };
  }
  const id = ids.of(only.parameter);
  const [folder, name, extensions] = [inputFolder(id), `${jsInput(id)}.basename`, addedExtensions(only)];
  const entry = `$(${jsInput(id)})`;
  if (extensions.length === 0)
    return {
      listing: [{ entryname: `${folder}/$(${name})`, entry }],
      claimed: [`${jsString(`${folder}/`)} + ${name}`],
    };
  const path = `place(${jsString(folder)}, ${name}, ${definitions.list(`${id}_extensions`, extensions)})`;
  return { listing: [{ entryname: definitions.expression(path), entry }], claimed: [path] };
}

function stagedEntries(files: readonly StagedInput[], name: string, { ids, definitions }: CwlScript): string {
  const rows = files.map(
    (input, index) =>
      `${jsString(ids.of(input.parameter))}: ${jsList(addedExtensions(input))}${index < files.length - 1 ? "," : ""}`,
  );
  return `staged(inputs, ${definitions.table(name, "{", rows)})`;
}

/** A File does not say which of several formats it has, and a wrong extension is worse than none. */
function addedExtensions({ formats }: StagedInput): string[] {
  if (formats.length === 0 || areDistinct(formats)) return [];
  return [...new Set([...formats.map(({ extension }) => extension), "gz", "bz2", "bgzf"])];
}

function folderToMake(output: PlannedOutput, script: CwlScript): string {
  const folder = outputFolder(script.ids.of(output.parameter));
  return output.precreated
    ? script.definitions.expression(`${script.outputPath(output)} || ${jsString(folder)}`)
    : folder;
}
