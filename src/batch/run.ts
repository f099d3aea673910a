import { fail, reportTo } from "../diagnostics.js";
import type { AnyEmitter, Suite } from "../emitter.js";
import type { PlannedTool } from "../planned-tool.js";
import { decode } from "../reading/source.js";
import type { CallOptions, Tests } from "./calls/write-tests.js";
import { isSameFile, reportConflicts } from "./conflicts.js";
import { deliver } from "./deliver.js";
import { resolveDestination } from "./destination.js";
import { explainFileError, readSourceFile, SupportFiles, statIfPresent } from "./files.js";
import { type Progress, type ReadOptions, SuiteReader } from "./read-suite.js";
import { writeReport } from "./report.js";
import {
  allOutputs,
  type BatchResult,
  compareText,
  diagnosticsOf,
  hasFailed,
  type InputResult,
  type Output,
} from "./result.js";
import { wrappersIn } from "./wrappers.js";

export interface BatchOptions extends ReadOptions, CallOptions {
  readonly outputDestination: string;
  readonly nameFrom?: "input" | "tool";
  readonly check?: boolean;
  readonly prune?: boolean;
  /** An option of the target `galaxy`. */
  readonly autoBump?: boolean;
  readonly strict?: boolean;
  readonly report?: string;
}

/** Converts everything in memory, and writes only once it is known that no two files collide. */
export async function runBatch(emitter: AnyEmitter, options: BatchOptions, progress?: Progress): Promise<BatchResult> {
  const result: BatchResult = { inputs: [], outputs: [], diagnostics: [] };
  const support = new SupportFiles(reportTo(result.diagnostics));
  const inputPaths = () => [...options.input, ...result.inputs.map(({ input }) => input), ...support.paths];
  let isAborted = false;
  try {
    const orphans = await convertAll(emitter, options, support, result, progress);
    const planned = [
      ...result.inputs.flatMap(({ input, outputs }) => outputs.map(({ path }) => ({ path, origin: input }))),
      ...result.outputs.map(({ path }) => ({ path, origin: "a file of the suite" })),
      ...(options.report === undefined ? [] : [{ path: options.report, origin: "--report" }]),
    ];
    if (!reportConflicts(planned, inputPaths(), reportTo(result.diagnostics))) {
      await deliver(result, options);
      if (orphans.length > 0) (await import("./prune.js")).removeOrphans(orphans, result, options.check === true);
    }
  } catch (error) {
    isAborted = true;
    result.diagnostics.push(...diagnosticsOf(error));
  }

  if (options.report !== undefined) {
    const others = [...inputPaths(), ...allOutputs(result).map(({ path }) => path)];
    writeReport(options.report, result, { strict: options.strict === true, others, isAborted });
  }
  return result;
}

const pending = (path: string, text: string): Output => ({ path, content: Buffer.from(text), status: "not-written" });

/** Gives the wrappers that `--prune` is to remove. */
async function convertAll(
  emitter: AnyEmitter,
  options: BatchOptions,
  support: SupportFiles,
  result: BatchResult,
  progress?: Progress,
): Promise<string[]> {
  const reader = await SuiteReader.open(options, result, support);
  const existing = (path: string) => readExisting(path, result);
  const earlier = (folder: string) => earlierWrappers(folder, emitter.extension);
  const settings = emitter.prepare ? await emitter.prepare(options, support.read, existing, earlier) : options;
  const destination = resolveDestination(
    options.outputDestination,
    reader.inputs,
    emitter,
    options.nameFrom ?? "input",
  );

  let tests: Tests | undefined;
  if (options.calls !== undefined && emitter.loadTestWriter) {
    const target = { writer: await emitter.loadTestWriter(), settings, destination };
    const { writeTests } = await import("./calls/write-tests.js");
    const said = result.diagnostics.length;
    tests = await writeTests(options.calls, options, target, reader, result, progress);
    if (options.autoBump && result.diagnostics.slice(said).some(({ severity }) => severity === "error")) {
      const message =
        "nothing is written, as --auto-bump would give a tool a new version for losing a test. Mend the calls that failed, or remove them.";
      fail("incomplete-suite", message, { file: options.calls });
    }
  }

  const tools: { name: string; tool: unknown; path: string }[] = [];
  const use = (plan: PlannedTool, entry: InputResult) => {
    const path = destination.pathFor(entry.input, plan.tool);
    if (emitter.emit) {
      const tested = tests ? { ...plan, tests: tests.get(entry.input) } : plan;
      const { text, diagnostics = [] } = emitter.emit(tested, settings, path) ?? {};
      // A plug-in may be written without types.
      if (typeof text !== "string") throw new Error("emit() has to return { text }, and not as a promise");
      entry.outputs.push(pending(path, text));
      for (const found of diagnostics) entry.diagnostics.push({ ...found, file: found.file ?? plan.file });
      if (diagnostics.some(({ severity }) => severity === "error")) return;
    }
    if (emitter.emitSuite)
      tools.push({ name: plan.tool.name, tool: emitter.keep ? emitter.keep(plan.tool) : plan.tool, path });
  };
  const openGalaxyTool = emitter.openGalaxyTool?.bind(emitter);
  const isComplete = await reader.forEachPlan(
    use,
    progress,
    openGalaxyTool && { open: (file, files) => openGalaxyTool(file, files, settings), destination },
  );
  const pruned =
    options.prune && emitter.emit
      ? await (await import("./prune.js")).findOrphans(emitter.extension, options, reader, result)
      : [];
  if (!emitter.emitSuite || tools.length + reader.translated.length === 0) return pruned;
  // One file for the whole suite would lose the tools that failed or were not reached.
  if (!emitter.emit && (!isComplete || (hasFailed(result, false) && statIfPresent(destination.forSuite)))) {
    const message = "it would lack tools, so it is not written. Mend the inputs that failed, or skip them.";
    reportTo(result.diagnostics)("incomplete-suite", message, { file: destination.forSuite });
    return pruned;
  }

  const suite: Suite<unknown> = {
    tools: tools.sort((left, right) => compareText(left.path, right.path) || compareText(left.name, right.name)),
    translated: reader.translated.toSorted((left, right) => compareText(left.path, right.path)),
    toolNames: reader.selection.toolNames,
    destination: destination.forSuite,
    formats: reader.customization.formats,
    pruned,
    existing,
  };
  const { files, diagnostics = [] } = emitter.emitSuite(suite, settings);
  result.diagnostics.push(...diagnostics);
  for (const { path, text, copyOf } of files) {
    if (copyOf === undefined || !isSameFile(copyOf, path)) result.outputs.push(pending(path, text));
  }
  return pruned;
}

function readExisting(path: string, result: BatchResult): ReturnType<Suite["existing"]> {
  if (!statIfPresent(path)) return undefined;
  const source = readSourceFile(path);
  return {
    ...decode(source, reportTo(result.diagnostics)),
    lineEnd: Buffer.from(source.content).includes("\r") ? "\r\n" : "\n",
  };
}

function earlierWrappers(folder: string, extension: string): string[] {
  try {
    return statIfPresent(folder)?.isDirectory() ? wrappersIn(folder, extension) : [];
  } catch (error) {
    return fail("unreadable", `cannot be searched for earlier wrappers: ${explainFileError(error)}`, { file: folder });
  }
}
