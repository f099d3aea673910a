import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Call } from "../../calls/call.js";
import type { Tolerance } from "../../calls/expectation.js";
import { filesBelow } from "../../calls/inputs.js";
import type { Sample } from "../../calls/results.js";
import type { CallFolder } from "./folder.js";

const DAY = 24 * 60 * 60 * 1000;

const inputFiles = ({ inputs }: Call) => [...inputs.values()].flatMap(({ files }) => files);

/** The outputs that a call left beside the calls file when it was run by hand. */
export function sampleOnDisk(call: Call, stdout: string | undefined, files: CallFolder, skipped: string): Sample {
  const outputs = new Map([...call.outputs].map(([output, found]) => [output, found.files.map(({ path }) => path)]));
  const inputs = new Set([skipped, ...inputFiles(call).map(({ path }) => posix.normalize(path))]);
  const candidates = [...outputs].flatMap(([{ parameter }, paths]) =>
    paths.flatMap((path) => {
      if (parameter.shape === "file") return path;
      // In the folder of the calls, nothing tells results from other files.
      if (/^\.?\/?$/.test(posix.normalize(path)) && !path.startsWith("/")) return [];
      if (files.kindOf(path) === "folder") return filesBelow(path, files).map((name) => posix.join(path, name));
      const folder = posix.dirname(path);
      const names = parameter.shape === "prefix" ? files.list(folder) : [];
      return names.filter((name) => name.startsWith(posix.basename(path))).map((name) => posix.join(folder, name));
    }),
  );
  const read = (path: string) => readFileSync(files.locate(path));
  return {
    outputs,
    paths: candidates.filter((path) => files.kindOf(path) === "file" && !inputs.has(posix.normalize(path))),
    read,
    stdout: stdout !== undefined && files.kindOf(stdout) === "file" ? read(stdout) : undefined,
  };
}

/** Two runs show most of what varies. With one sample, all that could is let go. */
export function toleranceFor(call: Call, hasRun: boolean, renamesInputs: boolean): Tolerance {
  const words = [posix.basename(call.plan.invocation.program.join(" ")), ...call.words];
  const inputs = inputFiles(call).map(({ name }) => name);
  if (!hasRun) {
    const outputs = [...call.outputs.values()].flatMap(({ files }) => files.map(({ path }) => posix.basename(path)));
    const names = [...inputs, ...outputs].filter((name) => /\w\.\w/.test(name));
    return { names, words, isRunDate: () => true, isLocalPath: () => true };
  }
  const years = [-DAY, DAY].map((shift) => String(new Date(Date.now() + shift).getUTCFullYear()));
  return {
    // Galaxy unpacks a compressed file as it uploads it.
    names: inputs.filter((name) => renamesInputs || /\.(gz|bz2|zip)$/.test(name)),
    words,
    isRunDate: (date) => years.some((year) => date.includes(year)),
    isLocalPath: existsSync,
  };
}
