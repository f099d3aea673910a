import { basename, dirname } from "node:path";
import { type Call, isUrl } from "../../calls/call.js";
import { absentFiles } from "../../calls/inputs.js";
import { describeUnknownProgram, readCall, toolsFor } from "../../calls/read-call.js";
import { resultsOf } from "../../calls/results.js";
import type { Results } from "../../calls/test-case.js";
import { fail, quoted, type Report } from "../../diagnostics.js";
import type { FormatEntry } from "../../formats/formats.js";
import type { PlannedTool } from "../../planned-tool.js";
import type { SimpleCommand } from "../../syntax/shell-words.js";
import { CallFolder } from "./folder.js";
import { sampleOnDisk, toleranceFor } from "./samples.js";
import type { Run, Scratch } from "./scratch.js";

export interface Tools {
  readonly plans: readonly PlannedTool[];
  readonly skipped: ReadonlySet<string>;
  readonly formats: readonly FormatEntry[];
}

/** A call that has been read, and perhaps run once. */
export interface Trial {
  readonly call: Call;
  /** The files that it found. */
  readonly folder: CallFolder;
  results(renamesInputs: boolean): Promise<Results>;
}

/** Takes the calls of a file in turn, so that each finds what the earlier ones wrote. */
export class Trials {
  private readonly folder: CallFolder;

  constructor(
    private readonly path: string,
    private readonly tools: Tools,
    private readonly scratch: Scratch | undefined,
    report: Report,
  ) {
    this.folder = new CallFolder(dirname(path), report);
  }

  /** Undefined for a call that belongs to none of the tools. */
  async start({ words, problem, stdout }: SimpleCommand, report: Report): Promise<Trial | undefined> {
    if (problem) fail("invalid-call", problem);
    const { scratch, tools } = this;
    const candidates = toolsFor(words, tools.plans);
    if (candidates.length === 0) {
      if (!tools.skipped.has(basename(words[0] ?? "")))
        report("unmatched-entry", describeUnknownProgram(words, tools.plans));
      return undefined;
    }
    const context = { files: this.folder, formats: tools.formats };
    const folder = this.folder.frozen();
    const typed = readCall(words, candidates, context, scratch ? () => {} : report);
    const [absent] = absentFiles(typed, folder);
    if (absent !== undefined) {
      const remedy = scratch ? "" : ", or add --run if an earlier call writes it";
      fail("invalid-call", `there is no file ${quoted(absent)}. Paths start at the calls file: put it there${remedy}.`);
    }

    const first = scratch && !readsUrl(typed) ? await scratch.run(typed, folder, false) : undefined;
    if (first) this.remember(typed, first, stdout);
    // Its outputs may now show a format that their names did not.
    const call = scratch ? { ...readCall(words, [typed.plan], context, report), inputs: typed.inputs } : typed;
    const results = async (renamesInputs: boolean) => {
      const sample = first ?? sampleOnDisk(call, stdout, folder, basename(this.path));
      const second = first && (await scratch?.run(call, folder, true));
      return resultsOf(call, sample, second, toleranceFor(call, first !== undefined, renamesInputs));
    };
    return { call, folder, results };
  }

  private remember(call: Call, run: Run, stdout: string | undefined): void {
    // An output outside the folder of the calls was written to a stand-in.
    const moved = [...run.outputs].flatMap(([output, paths]) =>
      paths.map((path, index) => ({ path, typed: call.outputs.get(output)?.files[index]?.path ?? path })),
    );
    for (const written of run.paths) {
      const place = moved.find(({ path, typed }) => path !== typed && written.startsWith(path));
      this.folder.remember(place ? place.typed + written.slice(place.path.length) : written, run.locate(written));
    }
    if (stdout !== undefined) this.folder.remember(stdout, run.stdoutPath);
  }
}

function readsUrl({ inputs }: Call): boolean {
  return [...inputs.values()].some(({ root = "", files }) => isUrl(root) || files.some(({ path }) => isUrl(path)));
}
