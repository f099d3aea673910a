import type { Report } from "../diagnostics.js";
import type { PlannedOutput } from "../invocation/invocation.js";
import type { Call } from "./call.js";

/** The output that a CWL or YAML tool writes although the call names none, because a job cannot turn it off. */
export function forcedOutput({ plan, outputs }: Call): PlannedOutput | undefined {
  if ([...outputs.values()].some(({ files }) => files.length > 0)) return undefined;
  return plan.invocation.outputs.find(({ presence }) => presence === "fallback");
}

export function reportForcedOutput(call: Call, report: Report): void {
  const key = forcedOutput(call)?.parameter.key;
  if (key) report("inexact-call", `the call names no output, so the wrapper writes ${key}. Name it in the call.`);
}
