import { basename, dirname } from "node:path";
import type { Call, CallContext, Written } from "../../calls/call.js";
import { formatNamed } from "../../calls/formats.js";
import { checkFilesPresent, inputPaths } from "../../calls/inputs.js";
import { readCall } from "../../calls/read-call.js";
import type { Spellings } from "../../calls/short-options.js";
import { defaultPath, withWords } from "../../calls/unnamed-outputs.js";
import { fail, quoted, type Report } from "../../diagnostics.js";
import { asUploaded, type Conditions } from "../../expectations/conditions.js";
import { resultsOf } from "../../expectations/results.js";
import type { Results } from "../../expectations/test-case.js";
import { lookUp } from "../../model/names.js";
import type { PlannedTool } from "../../planned-tool.js";
import type { SimpleCommand } from "../../syntax/shell-words.js";
import type { Tools } from "./calls-file.js";
import { CallFolder } from "./folder.js";
import { checksum, pathsRead, premisesOf, type Recording, releaseOf, variantOf } from "./recording.js";
import { filesOnDisk, sampleOnDisk, toleranceFor } from "./samples.js";
import { restoreResults } from "./stored-results.js";

/** A call that has been read, with what is known of its results. */
export interface Trial {
  readonly call: Call;
  /** The files that it found. */
  readonly folder: CallFolder;
  /** To be asked once all calls have been read. */
  results(conditions: Conditions, report: Report): Results;
  /** Whether its test also holds with this older version of an input that an earlier call wrote. */
  mayKeep?(path: string, content: Buffer): boolean;
}

/** Reads the calls of a file, each with its recording or with the files that lie beside them. Nothing is run. */
export class Trials {
  private readonly folder: CallFolder;
  /** For each file on disk, the line of the last call that writes it. */
  private readonly lastWriters = new Map<string, number>();

  constructor(
    private readonly path: string,
    private readonly tools: Tools,
    private readonly spellings: Spellings,
    report: Report,
  ) {
    this.folder = new CallFolder(dirname(path), report);
  }

  private contextOf(files: CallFolder): CallContext {
    return { files, formats: this.tools.formats, spellings: this.spellings };
  }

  ofRecording(
    words: readonly string[],
    candidates: readonly PlannedTool[],
    recording: Recording,
    report: Report,
  ): Trial {
    const { description, read } = recording;
    const { added, made = {}, wrote = [], formats = {} } = description;
    const folder = this.folder.holding(
      Object.entries(made).map(([path, copy]) => [path, copy === null ? Buffer.alloc(0) : read(copy)]),
    );
    const gone = Object.keys(description.inputs).find((path) => folder.kindOf(path) !== "file");
    if (gone !== undefined)
      fail("stale", `the input ${quoted(gone)} is gone. Put it back, or correct the call and record it with --run.`);
    const after: Written = {
      formatOf: (path, accepted) => formatNamed(Object.hasOwn(formats, path) ? formats[path] : undefined, accepted),
      wrote: (path) => wrote.includes(path),
    };
    const context = { ...this.contextOf(folder), after };
    const own = added
      ? withWords(
          words,
          readCall(words, candidates, context, () => {}),
          added,
        )
      : words;
    const call = readCall(own, candidates, context, report);
    checkFilesPresent(call, folder, "");
    checkPremises(call, folder, recording);
    const { release } = description;
    if (release !== undefined && release !== releaseOf(call))
      report("inexact-call", `its test expects the results of version ${release}. Record it again with --run.`);

    const variants = new Map(Object.entries(description.results));
    function results({ uploaded, renamed }: Conditions): Results {
      const own = { uploaded: uploaded && variants.has(variantOf({ uploaded, renamed: false })), renamed };
      const stored = variants.get(variantOf(own)) ?? lookUp(variants, variantOf({ ...own, renamed: false }));
      return restoreResults(stored, call.plan.invocation.outputs, read);
    }
    return { call, folder, results };
  }

  /** Notes that a call writes a file, whether or not it can be read. */
  noteStdout({ stdout, line }: SimpleCommand): void {
    if (stdout !== undefined) this.lastWriters.set(this.folder.identify(stdout), line);
  }

  /** A call that is not run, whose results are the files that lie there. */
  ofFiles({ words, line, stdout }: SimpleCommand, candidates: readonly PlannedTool[], report: Report): Trial {
    const { folder } = this;
    const call = readCall(words, candidates, this.contextOf(folder), report);
    checkFilesPresent(call, folder, ", or add --run if an earlier call writes it");
    const found = [...filesOnDisk(call, folder, basename(this.path)).values()];
    for (const path of found.flat()) this.lastWriters.set(folder.identify(path), line);
    const results = ({ renamed, uploaded }: Conditions, report: Report) => {
      const isOwn = (path: string) => {
        const last = this.lastWriters.get(folder.identify(path)) ?? line;
        const message = `the call in line ${last} writes ${quoted(path)} too, so the file is expected only of that one. Give each its own name, or add --run.`;
        if (last !== line) report("weak-test", message);
        return last === line;
      };
      const own = found.filter((paths) => paths.every(isOwn)).flat();
      const sample = sampleOnDisk(call, own, stdout !== undefined && isOwn(stdout) ? stdout : undefined, folder);
      if (uploaded && (own.length > 0 || sample.stdout)) reportLineEnds(call, folder, report);
      // What it printed lies there, and so would anything else that it wrote.
      const unwritten = call.plan.invocation.outputs.filter((output) => {
        const path = defaultPath(output, call);
        return sample.stdout && path !== undefined && !folder.kindOf(path);
      });
      return { ...resultsOf(call, sample, undefined, toleranceFor(call, folder, undefined, renamed)), unwritten };
    };
    return { call, folder, results };
  }
}

function reportLineEnds(call: Call, folder: CallFolder, report: Report): void {
  for (const path of inputPaths(call)) {
    if (folder.kindOf(path) !== "file" || !asUploaded(folder.bytes(path))) continue;
    const message = `Galaxy's upload changes the line ends of ${quoted(path)}, so the test may fail there. End each of its lines with a line feed alone, or add --run.`;
    report("inexact-call", message);
  }
}

/** Fails if a recording is of other options, inputs or outputs than the call now has. */
function checkPremises(call: Call, folder: CallFolder, { description }: Recording): void {
  const now = premisesOf(call, folder);
  if (String(now.dropped) !== String(description.dropped)) {
    const message = `the call was recorded with other fields for debugging, as no-debug-fields decides. Record it again with --run; targets that differ in this need their own recordings.`;
    fail("stale", message);
  }
  const changed = (one: object, other: object) => {
    const [left, right] = [new Map(Object.entries(one)), new Map(Object.entries(other))];
    return [...left.keys(), ...right.keys()].find((key) => String(left.get(key)) !== String(right.get(key)));
  };
  const input =
    changed(now.inputs, description.inputs) ?? pathsRead(call).find((path) => description.made?.[path] === null);
  const output = changed(now.outputs, description.outputs);
  if (input === undefined && output === undefined) return;
  if (input !== undefined && differsInLineEnds(folder, input, description.inputs[input])) {
    const message = `the line ends of ${quoted(input)} have changed since the call was recorded. Keep git from changing those of any test file, with * -text in .gitattributes, or record the call again with --run.`;
    fail("stale", message);
  }
  const what = input === undefined ? `the output ${output}` : `the input ${quoted(input)}`;
  fail("stale", `${what} has changed since the call was recorded. Record it again with --run.`);
}

function differsInLineEnds(folder: CallFolder, path: string, recorded: string | undefined): boolean {
  if (folder.kindOf(path) !== "file") return false;
  const text = folder.bytes(path).toString("latin1");
  return ["\n", "\r\n"].some((end) => checksum(Buffer.from(text.replace(/\r?\n/g, end), "latin1")) === recorded);
}
