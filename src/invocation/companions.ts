import type { Format } from "../formats/formats.js";
import { remembered } from "../model/remembered.js";
import type { PathParameter } from "../model/tool.js";

/** A file that lies beside another. */
export interface Companion {
  /** What follows the other file's name. */
  readonly suffix: string;
  /** Whether the other file's extension is taken off first. */
  readonly replacesExtension: boolean;
  /** What wrappers add to the other file's id: `cached` for `.cached`. */
  readonly name: string;
  /** Whether the other file may itself end so, and then has no such companion. */
  readonly isOwnFormat?: boolean;
}

const parsed = remembered(({ companions = [], formats }: PathParameter): readonly Companion[] =>
  companions.map((pattern) => ({
    suffix: pattern.replace(/^\^/, ""),
    replacesExtension: pattern.startsWith("^"),
    isOwnFormat: formats.some((format) => pattern === `^.${format}`),
    name: pattern.replace(/^[\^._-]+/, ""),
  })),
);

/** The same objects each time, so that they can be keys. */
export function companionsOf(parameter: PathParameter): readonly Companion[] {
  return parameter.companions && parameter.shape === "file" ? parsed(parameter) : [];
}

/** The patterns of a file's companions, and of the other parts of a composite format. */
export function filesBeside({
  parameter,
  formats,
}: {
  parameter: PathParameter;
  formats: readonly Format[];
}): string[] {
  const parts = formats.flatMap(({ extension: own, parts }) =>
    parts.flatMap(({ extension }) => (extension.toLowerCase() === own.toLowerCase() ? [] : `^.${extension}`)),
  );
  return parameter.shape === "file" ? [...new Set([...(parameter.companions ?? []), ...parts])] : [];
}
