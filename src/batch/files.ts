import { closeSync, fstatSync, openSync, readFileSync, readSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fail, messageOf, type Report } from "../diagnostics.js";
import type { ToolFiles } from "../reading/galaxy-tool.js";
import { checkFileSize } from "../reading/limits.js";
import { decode, type Source, type TextFile } from "../reading/source.js";

/** Standard input or output, in place of a path. */
export const PIPE = "-";

const EXPLANATIONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file. Check the path",
  EISDIR: "it is a folder. Give a file",
  ENOTDIR: "part of its path is a file, not a folder. Choose another path",
  EEXIST: "part of its path is a file, not a folder. Choose another path",
  EACCES: "permission is denied. Change the permissions, or choose another path",
  EPERM: "the operation is not permitted. Change the permissions, or choose another path",
  EROFS: "the file system is read-only. Choose another path",
  ENOSPC: "the disk is full. Free some space and run again",
  EDQUOT: "the disk quota is used up. Free some space and run again",
  EFBIG: "it is over the limit on file size. Raise the limit and run again",
  ENAMETOOLONG: "its name is too long. Choose a shorter one",
  ELOOP: "its links form a loop. Mend them",
};

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function explainFileError(error: unknown): string {
  return `${EXPLANATIONS[errorCode(error)] ?? messageOf(error)}.`;
}

export function readSourceFile(path: string): Source {
  const shown = path === PIPE ? "<stdin>" : path;
  let descriptor: number | undefined;
  try {
    descriptor = path === PIPE ? 0 : openSync(path, "r");
    const stats = fstatSync(descriptor);
    checkFileSize(shown, stats.size);
    return { path: shown, content: stats.isFile() ? readFileSync(descriptor) : readStream(descriptor, shown) };
  } catch (error) {
    if (errorCode(error) === "") throw error;
    return fail("unreadable", `cannot be read: ${explainFileError(error)}`, { file: shown });
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** Reads a pipe or device, which has no size to check beforehand. */
function readStream(descriptor: number, shown: string): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(65536);
  for (let total = 0; ; ) {
    try {
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      total += count;
      checkFileSize(shown, total);
    } catch (error) {
      // The other end of a non-blocking pipe has not written yet.
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined; // Reading or writing it will say what is wrong.
  }
}

/** The path with its links resolved, whether or not the file exists yet. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    if (statIfPresent(absolute)) return realpathSync.native(absolute);
  } catch {
    // It is known by its folder, as a new file is.
  }
  return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute));
}

/** The disk, as a Galaxy tool's macros and scripts are read from it. */
export function filesOnDisk(read: ToolFiles["read"]): ToolFiles {
  const kindOf = (path: string) => {
    const stats = statIfPresent(path);
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
  };
  return { read, kindOf, realPath };
}

/** Reads each support file once, since it may be a pipe, and remembers them so that no output replaces one. */
export class SupportFiles {
  readonly paths = new Set<string>();

  constructor(
    private readonly report: Report,
    readonly texts = new Map<string, TextFile>(),
  ) {}

  readonly read = (path: string): TextFile => {
    this.paths.add(path);
    const file = this.texts.get(path) ?? decode(readSourceFile(path), this.report);
    this.texts.set(path, file);
    return file;
  };
}
