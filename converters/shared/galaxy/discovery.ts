import { OUTPUTS } from "../../../src/emitting/job-folder.js";
import { extensionsOf, isFileList } from "../../../src/emitting/output-names.js";
import type { PlannedOutput } from "../../../src/invocation/invocation.js";
import { regexText } from "../../../src/syntax/regex.js";
import { collectionGroups, type ExtensionGroup, textBeside } from "./extension-groups.js";

/** A pattern for a path, with the datatype of what it finds unless it captures that. */
export interface Discovery {
  readonly pattern: string;
  readonly format?: string;
  readonly directory?: string;
}

/** Files are moved here after the run, away from what the tool wrote beside them. No id holds a dot. */
export const resultFolder = (id: string) => `${OUTPUTS}/${id}.result`;

/** Galaxy files a discovered dataset as `__new_primary_file_<output>|<name>__`, and fails beyond 255 characters. */
export const longestName = (output: string) => Math.max(Math.min(233 - output.length, 200), 20);

export const anyOf = (extensions: readonly string[]) => `(?i:${extensions.map(regexText).join("|")})`;

/**
 * Only the outputs are searched, since Galaxy refuses a link to a folder wherever it looks. Pulsar before 0.15.13 and
 * Galaxy before 26.0 send a remote job's files back by their whole paths, so a pattern has to match those too.
 */
function amongOutputs(pattern: string, format?: string): Discovery {
  return { pattern: `(?s)(${OUTPUTS}/)?${pattern}$`, format, directory: OUTPUTS };
}

/** The one file of an output. `ending` may capture its datatype; without a format or that, its folder is named for it. */
export function fileDiscovery(id: string, type: { format: string } | { ending: string } | "folder"): Discovery {
  const folder = `${id}\\.result/`;
  if (type === "folder") return amongOutputs(`${folder}(?P<ext>[^/]+)/(?P<name>.+)`);
  if ("format" in type) return amongOutputs(`${folder}(?P<name>.+)`, type.format);
  return amongOutputs(`${folder}(?P<name>.+\\.(?P<ext>${type.ending}))`);
}

export interface CollectionStyle {
  /** Whether to name the elements of a prefix or folder as CTDConverter does. */
  readonly dropsExtensions?: boolean;
  /** Whether Galaxy puts a captured datatype into lower case, as it does from 25.0. */
  readonly lowersDatatypes?: boolean;
  /** Whether the maintainer vouches for the formats that the CTD declares. */
  readonly dropsOtherFiles?: boolean;
}

export function collectionDiscovery(output: PlannedOutput, id: string, style: CollectionStyle = {}): Discovery[] {
  const shortened = `.*?(?=.{1,${longestName(id)}}$)`;
  if (!isFileList(output)) return prefixDiscovery(output, id, shortened, style);
  // The files are at <position>/<datatype>/<name>. Without the extension, each is named like its input.
  const extensions = extensionsOf(output);
  const ending = extensions.length > 0 ? `\\.${anyOf(extensions)}` : "";
  const name = `(?P<designation>.{1,${longestName(id)}}?)${ending}`;
  return [amongOutputs(`${id}\\.result/\\d+/(?P<ext>[^/]+)/.*?${name}`)];
}

function prefixDiscovery(output: PlannedOutput, id: string, shortened: string, style: CollectionStyle): Discovery[] {
  const { formats, parameter, precreated } = output;
  const folder = `${id}/${parameter.shape === "folder" || precreated ? "(?:[^/]+/)?" : ""}`;
  const only = formats.length === 1 ? formats[0] : undefined;
  // Names that differ only in their extension would collide, so only that of the one declared format is dropped.
  const name =
    style.dropsExtensions && only
      ? `${folder}_?${shortened}(?P<designation>.+?)(?:\\.${anyOf([only.extension])})?`
      : `${folder}${shortened}(?P<designation>.+)`;
  const groups =
    style.dropsOtherFiles && only ? textBeside(only) : collectionGroups(formats, style.lowersDatatypes === true);
  const spelt = ({ extensions, datatype }: ExtensionGroup) =>
    datatype || style.lowersDatatypes ? anyOf(extensions) : extensions.map(regexText).join("|");

  // A collection takes a file once for each pattern that it matches, so no two may match the same.
  const typed = groups.map((group) => {
    const unless = group.longer.length > 0 ? `(?!.*\\.${anyOf(group.longer)}$)` : "";
    const ending = group.datatype ? spelt(group) : `(?P<ext>${spelt(group)})`;
    return amongOutputs(`${unless}(?=.*\\.${ending}$)${name}`, group.datatype);
  });
  return [...typed, amongOutputs(`(?!.*\\.(${groups.map(spelt).join("|")})$)${name}`, only?.datatype ?? "data")];
}
