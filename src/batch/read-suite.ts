import { parse } from "node:path";
import { type CommonOptions, type Customization, loadCustomization } from "../customize/customization.js";
import { Selection, type SelectionOptions } from "../customize/selection.js";
import { ConversionError, type Diagnostic, diagnostic, messageOf, reportTo } from "../diagnostics.js";
import type { PlannedTool } from "../emitter.js";
import { planTool, type ReadCtd, readSource } from "../pipeline/prepare.js";
import { readSourceFile, SupportFiles } from "./files.js";
import { expandInputs, type Inputs } from "./inputs.js";
import { type BatchResult, compareText, type InputResult } from "./result.js";

export interface ReadOptions extends CommonOptions, SelectionOptions {
  readonly input: readonly string[];
  readonly failFast?: boolean;
}

export type Progress = (done: number, total: number) => void;

/** The diagnostics that an exception stands for. Anything unforeseen still costs only the file at hand. */
export function diagnosticsOf(error: unknown, file?: string): readonly Diagnostic[] {
  if (error instanceof ConversionError)
    return error.diagnostics.map((found) => ({ ...found, file: found.file ?? file }));
  const message = `the conversion failed: ${messageOf(error)}. Report this, with the file, to the maintainers of the emitter.`;
  return [diagnostic("emitter-failed", message, { file })];
}

/** The reading half of a run: support files, then each input as far as its plan. */
export class SuiteReader {
  private constructor(
    private readonly options: ReadOptions,
    private readonly result: BatchResult,
    readonly support: SupportFiles,
    readonly selection: Selection,
    readonly customization: Customization,
    readonly inputs: Inputs,
  ) {}

  static async open(
    options: ReadOptions,
    result: BatchResult,
    support = new SupportFiles(reportTo(result.diagnostics)),
  ): Promise<SuiteReader> {
    const selection = new Selection(options, support.read);
    const customization = await loadCustomization(options, support.read);
    const inputs = await expandInputs(options.input, reportTo(result.diagnostics));
    return new SuiteReader(options, result, support, selection, customization, inputs);
  }

  /** Hands each selected tool to `use`. Returns false if `--fail-fast` cut that short. */
  forEachPlan(use: (plan: PlannedTool, entry: InputResult) => void, progress?: Progress): boolean {
    const { result, options } = this;
    let stopped = options.failFast === true && result.diagnostics.some(({ severity }) => severity === "error");
    for (const input of this.inputs.paths) {
      if (stopped) break;
      const entry: InputResult = { input, status: "skipped", outputs: [], diagnostics: [] };
      result.inputs.push(entry);
      progress?.(result.inputs.length, this.inputs.paths.length);
      try {
        this.readOne(entry, use);
      } catch (error) {
        entry.diagnostics.push(...diagnosticsOf(error, input));
      }
      if (entry.diagnostics.some(({ severity }) => severity === "error")) {
        entry.status = "failed";
        entry.outputs.length = 0;
        stopped = options.failFast === true;
      }
    }
    result.inputs.sort((left, right) => compareText(left.input, right.input));
    if (!stopped) this.selection.reportUnmatched(this.customization.hardcoded, reportTo(result.diagnostics));
    return !stopped;
  }

  private readOne(entry: InputResult, use: (plan: PlannedTool, entry: InputResult) => void): void {
    const source = readSourceFile(entry.input);
    let read: ReadCtd;
    try {
      read = readSource(source, this.customization);
    } catch (error) {
      if (this.selection.excuses(parse(entry.input).name)) return;
      throw error;
    }
    entry.tool = read.tool.name;
    if (!this.selection.includes(read.tool)) return;
    const { plan, diagnostics } = planTool(source.path, read, this.customization);
    for (const found of diagnostics) entry.diagnostics.push(found);
    use(plan, entry);
    entry.status = "converted";
  }
}
