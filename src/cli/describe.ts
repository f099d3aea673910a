import type { Command } from "commander";
import {
  type GalaxySettings,
  prepareSettings,
  WRAPPER_OPTIONS,
  type WrapperOptions,
} from "../../converters/galaxy/settings.js";
import { type ReadOptions, SuiteReader } from "../batch/read-suite.js";
import type { BatchResult } from "../batch/result.js";
import { diagnosticsOf } from "../batch/result.js";
import type { PlannedTool } from "../planned-tool.js";
import { addCustomizationOptions, addEmitterOptions, addInputOption, type ReportingOptions } from "./options.js";

export type DescribeOptions = Partial<ReadOptions> & WrapperOptions & ReportingOptions & { readonly json?: boolean };

/** Gives a command that writes no wrapper the options that shape one. */
export function addDescribeOptions(command: Command): void {
  addCustomizationOptions(command);
  addEmitterOptions(command, "For galaxy:", WRAPPER_OPTIONS);
  addInputOption(command.argument("[file...]", "CTDs, as for -i"));
}

export interface Described {
  readonly result: BatchResult;
  readonly plans: readonly PlannedTool[];
  readonly settings?: GalaxySettings;
}

export async function readPlans(
  command: Command,
  files: readonly string[],
  options: DescribeOptions,
): Promise<Described> {
  const input = [...files, ...(options.input ?? [])];
  if (input.length === 0) command.error("error: there is no input. Name a CTD.");
  const result: BatchResult = { inputs: [], outputs: [], diagnostics: [] };
  const plans: PlannedTool[] = [];
  try {
    const reader = await SuiteReader.open({ ...options, input }, result);
    const settings = await prepareSettings(options, reader.support.read);
    await reader.forEachPlan((plan) => plans.push(plan));
    return { result, plans, settings };
  } catch (error) {
    result.diagnostics.push(...diagnosticsOf(error));
    return { result, plans };
  }
}
