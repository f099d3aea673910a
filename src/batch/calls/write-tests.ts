import { basename, dirname, join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Call, isUrl } from "../../calls/call.js";
import { absentFiles } from "../../calls/inputs.js";
import { describeUnknownProgram, readCall, toolsFor } from "../../calls/read-call.js";
import { resultsOf, type Sample } from "../../calls/results.js";
import type { TestWriter } from "../../calls/test-case.js";
import { ConversionError, type Diagnostic, fail, messageOf, quoted, type Report, reportTo } from "../../diagnostics.js";
import type { PlannedTool } from "../../emitter.js";
import { NameSpace } from "../../model/names.js";
import { toolId } from "../../model/tool.js";
import { shellQuote } from "../../syntax/shell.js";
import { readCommands, type SimpleCommand } from "../../syntax/shell-words.js";
import type { Destination } from "../destination.js";
import { errorCode, explainFileError, PIPE, type SupportFiles } from "../files.js";
import { type Progress, type ReadOptions, SuiteReader } from "../read-suite.js";
import type { BatchResult } from "../result.js";
import { CallFolder } from "./folder.js";
import { sampleOnDisk, toleranceFor } from "./samples.js";
import { type Run, Scratch } from "./scratch.js";
import { TestData } from "./test-data.js";

export interface CallOptions {
  readonly calls?: string;
  readonly run?: boolean;
  readonly runTimeout?: number;
}

export interface TestedSuite {
  /** What the target made of the calls, by the path of each tool's CTD. */
  readonly tests: ReadonlyMap<string, readonly object[]>;
  readonly files: ReadonlyMap<string, Buffer>;
}

interface Target {
  readonly writer: TestWriter;
  readonly settings: unknown;
  readonly destination: Destination;
}

interface Pending {
  readonly command: SimpleCommand;
  readonly call: Call;
  readonly id: string;
  readonly diagnostics: Diagnostic[];
  readonly folder: CallFolder;
  readonly first?: Run;
}

const DEFAULT_TIMEOUT = 600;

/** Turns a file of calls into tests. Whatever goes wrong with one call is reported, and costs no other. */
export async function writeTests(
  options: ReadOptions & CallOptions & { readonly calls: string },
  target: Target,
  support: SupportFiles,
  result: BatchResult,
  progress?: Progress,
): Promise<TestedSuite> {
  if (target.destination.forSuite === PIPE || options.input.includes(PIPE))
    fail("usage", "--calls writes test data beside the wrappers, so it needs paths for -i and -o, not -.");
  const commands = readCommands(support.read(options.calls).text);
  const scratch = options.run ? new Scratch(options.runTimeout ?? DEFAULT_TIMEOUT) : undefined;
  try {
    const suite = new TestSuite(options.calls, target, await plansOf(options), result, scratch);
    const total = commands.length * (scratch ? 2 : 1);
    const pending: Pending[] = [];
    for (const [index, command] of commands.entries()) {
      progress?.(index, total);
      await suite.attempt(command, async () => void pending.push(...(await suite.start(command))));
    }
    // A tool that seeds itself with the clock must not meet the same second twice.
    if (pending.some(({ first }) => first)) await sleep(1000);
    for (const [index, entry] of pending.entries()) {
      if (scratch) progress?.(commands.length + index, total);
      await suite.attempt(entry.command, () => suite.finish(entry));
    }
    progress?.(total, total);
    return suite.conclude();
  } finally {
    scratch?.close();
  }
}

/** What is wrong with the CTDs is left for the conversion to say. */
async function plansOf(options: ReadOptions) {
  const reader = await SuiteReader.open({ ...options, failFast: false }, { inputs: [], outputs: [], diagnostics: [] });
  const plans = new Map<PlannedTool, string>();
  await reader.forEachPlan((plan, { input }) => void plans.set(plan, input));
  return { plans, formats: reader.customization.formats, toolNames: reader.selection.toolNames };
}

class TestSuite {
  private readonly folder: CallFolder;
  private readonly data: TestData;
  private readonly ids = new NameSpace();
  private readonly counts = new Map<PlannedTool, number>();
  private readonly tests = new Map<string, object[]>();
  private readonly files = new Map<string, Buffer>();

  constructor(
    private readonly path: string,
    private readonly target: Target,
    private readonly tools: Awaited<ReturnType<typeof plansOf>>,
    private readonly result: BatchResult,
    private readonly scratch: Scratch | undefined,
  ) {
    this.folder = new CallFolder(dirname(path), reportTo(result.diagnostics));
    this.data = new TestData(target.destination.forSuite);
  }

  private record(diagnostics: readonly Diagnostic[], { line, words }: SimpleCommand): void {
    for (const found of diagnostics) {
      const place = found.file ? `${found.file}:${found.line ?? 1}: ` : "";
      const message = `${words[0] ? `${basename(words[0])}: ` : ""}${place}${found.message}`;
      this.result.diagnostics.push({ ...found, file: this.path, line, column: undefined, message });
    }
  }

  async attempt(command: SimpleCommand, step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      const diagnostics = error instanceof ConversionError ? [...error.diagnostics] : [];
      const problem = errorCode(error) ? `${messageOf(error)}: ${explainFileError(error)}` : messageOf(error);
      if (diagnostics.length === 0) reportTo(diagnostics)("failed-call", `no test was made: ${problem}`);
      this.record(diagnostics, command);
    }
  }

  /** Reads a call and runs it as it is typed. Later calls find what it wrote. */
  async start(command: SimpleCommand): Promise<Pending[]> {
    const { words, problem, stdout } = command;
    if (problem) fail("invalid-call", problem);
    const { plans, formats, toolNames } = this.tools;
    const candidates = toolsFor(words, [...plans.keys()]);
    if (candidates.length === 0) {
      const unknown: Diagnostic[] = [];
      const isSkipped =
        toolNames.has(basename(words[0] ?? "")) && ![...plans.keys()].some(({ tool }) => tool.name === words[0]);
      if (!isSkipped) reportTo(unknown)("unmatched-entry", describeUnknownProgram(words, [...plans.keys()]));
      this.record(unknown, command);
      return [];
    }
    const read = (among: PlannedTool[]) => readCall(words, among, { files: this.folder, formats });
    const { call, diagnostics } = read(candidates);
    const count = (this.counts.get(call.plan) ?? 0) + 1;
    this.counts.set(call.plan, count);
    const id = this.ids.claim(`${toolId(call.plan.tool).replace(/\W/g, "_")}_${count}`);
    const [absent] = absentFiles(call, this.folder);
    if (absent !== undefined) {
      const remedy = this.scratch ? "" : ", or add --run if an earlier call writes it";
      fail("invalid-call", `there is no file ${quoted(absent)}. Paths start at the calls file: put it there${remedy}.`);
    }
    const isRemote = [...call.inputs.values()].some(
      ({ root, files }) => isUrl(root ?? "") || files.some(({ path }) => isUrl(path)),
    );
    const folder = this.folder.frozen();
    if (!this.scratch || isRemote) return [{ command, call, id, diagnostics, folder }];

    const first = await this.scratch.run(call, this.folder, false);
    for (const path of first.paths) this.folder.remember(path, first.locate(path));
    for (const [output, paths] of first.outputs) {
      call.outputs.get(output)?.files.forEach(({ path }, index) => {
        if (path !== paths[index]) this.folder.remember(path, first.locate(paths[index] ?? ""));
      });
    }
    if (stdout !== undefined) this.folder.remember(stdout, first.stdoutPath);
    // The outputs may now show a format that their names did not.
    const again = read([call.plan]);
    return [
      { command, call: { ...again.call, inputs: call.inputs }, id, diagnostics: again.diagnostics, folder, first },
    ];
  }

  /** Runs a call once more, as a job would, and writes its test. */
  async finish({ command, call, id, diagnostics, folder, first }: Pending): Promise<void> {
    const { writer, settings, destination } = this.target;
    const second = first && (await this.scratch?.run(call, folder, true));
    const sample: Sample = first ?? sampleOnDisk(call, command.stdout, folder, basename(this.path));
    const results = resultsOf(call, sample, second, toleranceFor(call, first !== undefined));

    const input = this.tools.plans.get(call.plan) ?? call.plan.file;
    const files = new Map<string, Buffer>();
    const add = (path: string, content: Buffer | string) =>
      void files.set(join(destination.forSuite, path), typeof content === "string" ? Buffer.from(content) : content);
    const report: Report = reportTo(diagnostics);
    const wrapper = relative(destination.forSuite, destination.pathFor(input, call.plan.tool));
    const text = command.words.map(shellQuote).join(" ");
    const test = writer.write(
      { id, text, call: this.data.adopt(call, folder, id, add), results },
      { settings, wrapper, add, report },
    );
    this.tests.set(input, [...(this.tests.get(input) ?? []), test]);
    for (const [path, content] of files) this.files.set(path, content);
    this.record(diagnostics, command);
  }

  conclude(): TestedSuite {
    const all = [...this.tests.values()].flat();
    const manifest = this.target.writer.manifest?.(all);
    if (manifest) this.files.set(join(this.target.destination.forSuite, manifest.path), Buffer.from(manifest.text));
    const untested = [...this.tools.plans].flatMap(([{ tool }, input]) => (this.tests.has(input) ? [] : tool.name));
    this.result.tests = { count: all.length, untested: untested.sort() };
    return { tests: this.tests, files: this.files };
  }
}
