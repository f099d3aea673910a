import { basename } from "node:path";
import { describeUnknownProgram, toolsFor } from "../../calls/read-call.js";
import { forcedOutput, namingForcedOutput, reportForcedOutput, withWords } from "../../calls/unnamed-outputs.js";
import { type Diagnostic, fail, type Report, reportTo } from "../../diagnostics.js";
import { comparesContent } from "../../expectations/strength.js";
import type { PlannedTool } from "../../planned-tool.js";
import type { SimpleCommand } from "../../syntax/shell-words.js";
import { PIPE } from "../files.js";
import { reportLargeTestData } from "../large-files.js";
import type { Progress, SuiteReader } from "../read-suite.js";
import type { BatchResult } from "../result.js";
import { atCall, type CallOptions, previewTools, problemsOf, readCalls, type Tools } from "./calls-file.js";
import { refuseForeignFiles } from "./foreign-files.js";
import { type RunRequest, type Runs, readsUrl, recordCalls } from "./record-calls.js";
import { programIn, RecordingFolder, recordingNames, withOutput } from "./recording.js";
import { readSpellings, spellingsOutputs } from "./spellings.js";
import { type Target, TestSuite } from "./test-suite.js";
import { type Trial, Trials } from "./trials.js";

/** Turns a file of calls into tests, and adds their files to the result. A call that fails costs no other. */
export async function writeTests(
  options: CallOptions & { readonly autoBump?: boolean },
  target: Target,
  reader: SuiteReader,
  result: BatchResult,
  progress?: Progress,
): Promise<TestSuite> {
  if (target.destination.forSuite === PIPE || reader.inputs.paths.includes(PIPE))
    fail("usage", "--calls writes test data beside the wrappers, so it needs paths for -i and -o, not -.");
  // Before any call is run, which may take long.
  refuseForeignFiles(target.writer, target.destination.forSuite, []);
  const { calls: path = "" } = options;
  const commands = options.calls === undefined ? [] : readCalls(reader.support.read(path));
  const tools = await previewTools(reader, result);
  const suite = new TestSuite(target, tools.inputs, result);
  const stored = options.recordings === undefined ? undefined : new RecordingFolder(options.recordings);
  const spellings = readSpellings(options.recordings);
  const request = { path, commands, tools, spellings, stored, timeout: options.runTimeout, progress };
  const runs = options.run ? await runOnce(request, options) : undefined;

  const trials = new Trials(path, tools, runs?.spellings ?? spellings, reportTo(result.diagnostics));
  const sources = {
    trials,
    tools,
    runs,
    stored,
    isRecorded: stored?.isUsed,
    forcesOutput: target.writer.forcesOutput === true,
  };
  const names = recordingNames(commands);
  const cases = Array.from(names, ([command, name]) => new CallCase(command, name, sources));
  for (const { trial } of cases) if (trial) suite.spare(trial);
  for (const found of cases) found.addTo(suite);
  for (const { command, diagnostics } of cases)
    result.diagnostics.push(...diagnostics.map((found) => atCall(found, path, command)));
  refuseLosses(cases, suite, options, path);

  suite.conclude();
  reportLargeTestData(target.destination.forSuite, options, result);
  if (runs && stored && options.recordings !== undefined) {
    result.outputs.push(...spellingsOutputs(options.recordings, runs.spellings));
    for (const [name, recording] of runs.recordings) result.outputs.push(...stored.outputsOf(name, recording));
    const inUse = new Set([...names.values()].flatMap((name) => [name, withOutput(name)]));
    // A call that fails may be an earlier one with a slip in it.
    const failing = new Set(Array.from(runs.failures.keys(), programIn));
    const obsolete = stored.obsolete(runs.recordings, (name) => inUse.has(name) || failing.has(programIn(name)));
    result.obsolete = [...(result.obsolete ?? []), ...obsolete.map((path) => ({ path, why: "no call has it" }))];
  }
  return suite;
}

/** The targets of a build that have the same tools and recordings get the same runs. */
async function runOnce(request: RunRequest, { recordings, shared = new Map() }: CallOptions): Promise<Runs> {
  const key = JSON.stringify(["runs", request.path, recordings, [...request.tools.inputs.values()]]);
  if (!shared.has(key)) shared.set(key, await recordCalls(request));
  return shared.get(key) as Runs;
}

/** Stops before a tool loses a test that is not at fault, or would get a new version for the loss. */
function refuseLosses(cases: readonly CallCase[], suite: TestSuite, options: { autoBump?: boolean }, file: string) {
  const failed = cases.filter(({ hasTest, isBlameless }) => !hasTest && (isBlameless || options.autoBump));
  const losing = [...new Set(failed.flatMap(({ candidates }) => candidates))].filter((plan) => suite.losesTests(plan));
  if (losing.length === 0) return;
  const names = losing.map(({ tool }) => tool.name).join(", ");
  const message = failed.some(({ isBlameless }) => !isBlameless)
    ? `nothing is written for Galaxy, as --auto-bump would give a tool a new version for losing a test: ${names}. Mend the calls that failed, or remove them.`
    : `nothing is written, so that the earlier tests of ${names} stay. Mend what kept their calls from running.`;
  fail("incomplete-suite", message, { file });
}

/** Among recorded calls, such a one is new, edited or failing, and its test would check nothing. */
function refuseUnknownResults({ call, results }: Trial): void {
  const known = results({ uploaded: false, renamed: false }, () => {});
  if (!readsUrl(call) && !comparesContent(known, call))
    fail("stale", "the call has no recording, as it is new, was changed or has failed. Record it with --run.");
}

interface Sources {
  readonly trials: Trials;
  readonly tools: Tools;
  readonly runs?: Runs;
  readonly stored?: RecordingFolder;
  /** Whether the suite's tests come from recordings. */
  readonly isRecorded?: boolean;
  readonly forcesOutput: boolean;
}

/** One call on its way to a test, from this run, from an earlier recording, or from the files beside it. */
class CallCase {
  readonly diagnostics: Diagnostic[] = [];
  readonly candidates: readonly PlannedTool[];
  hasTest = false;
  /** Whether it failed only because it could not be run. */
  isBlameless = false;
  private lacksRecording = false;
  private readonly report: Report = reportTo(this.diagnostics);
  readonly trial?: Trial;

  constructor(
    readonly command: SimpleCommand,
    name: string,
    private readonly sources: Sources,
  ) {
    this.candidates = toolsFor(command.words, sources.tools.plans);
    this.trial = this.attempt(() => this.read(name));
  }

  addTo(suite: TestSuite): void {
    const { trial, command, report } = this;
    if (!trial) return;
    this.attempt(() => {
      if (this.lacksRecording) refuseUnknownResults(trial);
      suite.add(trial, command, report);
      this.hasTest = true;
    });
  }

  private read(name: string): Trial | undefined {
    const { command, candidates, report } = this;
    const { trials, tools, runs, forcesOutput } = this.sources;
    trials.noteStdout(command);
    if (command.problem) fail("invalid-call", command.problem);
    if (candidates.length === 0) {
      if (!tools.skipped.has(basename(command.words[0] ?? "")))
        report("unmatched-entry", describeUnknownProgram(command.words, tools.plans));
      return undefined;
    }
    const trial = this.recorded(name, command.words, report);
    this.lacksRecording = !trial && this.sources.isRecorded === true;
    if (!trial) return runs?.failures.has(name) ? undefined : trials.ofFiles(command, candidates, report);
    const forced = forcesOutput && forcedOutput(trial.call) && namingForcedOutput(trial.call);
    const other = forced && this.recorded(withOutput(name), withWords(command.words, trial.call, forced), () => {});
    if (other) reportForcedOutput(trial.call, report);
    return other || (forced && runs?.failures.has(withOutput(name)) ? undefined : trial);
  }

  /** A call whose run failed keeps its earlier recording. */
  private recorded(name: string, words: readonly string[], report: Report): Trial | undefined {
    const { trials, runs, stored } = this.sources;
    const failure = runs?.failures.get(name);
    this.diagnostics.push(...(failure?.diagnostics ?? []));
    this.isBlameless ||= failure?.couldNotStart === true;
    const fresh = runs?.recordings.get(name);
    const recording = fresh ?? stored?.find(name);
    // With recordings, it is their copy of an earlier call's file that stays.
    const mayKeep = stored ? undefined : fresh?.mayKeep;
    return recording && { ...trials.ofRecording(words, this.candidates, recording, report), mayKeep };
  }

  private attempt<Value>(step: () => Value): Value | undefined {
    try {
      return step();
    } catch (error) {
      for (const problem of problemsOf(error)) {
        this.isBlameless ||= ["stale", "unreadable", "invalid-support-file"].includes(problem.code);
        if (!this.diagnostics.some(({ message }) => message === problem.message)) this.diagnostics.push(problem);
      }
      return undefined;
    }
  }
}
