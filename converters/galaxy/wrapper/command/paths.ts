import type { Format } from "../../../../src/formats/formats.js";
import type { Companion } from "../../../../src/invocation/companions.js";
import { pythonString } from "../../../../src/syntax/cheetah.js";
import { placeholder, type SourceCode } from "./template.js";

/** A path as it stands between single quotes, fixed or in a variable. */
export interface PathCode {
  readonly expression: string;
  /** The shell word. */
  readonly word: string;
}

export const fixedPath = (path: string): PathCode => ({ expression: pythonString(path), word: path });
export const pathIn = (variable: string): PathCode => ({ expression: variable, word: `'$${variable}'` });

export function folderOf({ expression }: PathCode): string {
  return `'\${${expression}.rpartition('/')[0]}'`;
}

/** The shell word for a file beside another. */
export function beside(path: PathCode, { suffix, replacesExtension }: Omit<Companion, "name">): string {
  if (!path.word.startsWith("'")) return (replacesExtension ? path.word.replace(/\.[^./]*$/, "") : path.word) + suffix;
  return `'\${${replacesExtension ? `os.path.splitext(${path.expression})[0]` : path.expression}}${suffix}'`;
}

/** The shell word for the extra files of a dataset, or for one of them. */
export function extraFile(dataset: string, name?: string): string {
  const folder = placeholder(`${dataset}.extra_files_path`);
  return name === undefined ? `'${folder}'` : `'${folder}/${name}'`;
}

/** What a companion is called among the extra files. */
export const keptName = ({ suffix }: Companion) => `companion${suffix}`;

export function pathListCode(variable: string, item: string, isSet: string | undefined): SourceCode {
  return {
    isSet,
    words: `\${' '.join("'%s'" % ${item} for ${item} in ${variable})}`,
    list: { items: `$${variable}`, word: (path) => `'${path}'` },
  };
}

/** One format for each composite datatype. */
export function composites(formats: readonly Format[]): Format[] {
  return [
    ...new Map(formats.flatMap((format) => (format.parts.length > 0 ? [[format.datatype, format]] : []))).values(),
  ];
}
