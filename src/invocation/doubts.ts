import { placeOf, type Report } from "../diagnostics.js";
import type { PlannedOutput, StagedInput } from "./invocation.js";

/** Says where wrappers may not do with files what the user expects. */
export function reportDoubts(inputs: readonly StagedInput[], outputs: readonly PlannedOutput[], report: Report): void {
  for (const { parameter, formats } of [...inputs, ...outputs]) {
    if (parameter.list && parameter.shape !== "file") {
      const message = `a list of ${parameter.shape === "prefix" ? "prefixes" : "folders"} is sent as a list of one. Hardcode it to send more.`;
      report("unsupported", message, placeOf(parameter));
    }
    const unknown = formats.filter(({ datatype }) => datatype === "data").map(({ extension }) => extension);
    if (unknown.length > 0) {
      const message = `Galaxy's generic type "data" stands in for ${unknown.join(", ")}. Name a type in a --formats-file.`;
      report("unknown-format", message, placeOf(parameter));
    }
  }
  for (const { parameter } of inputs.filter(({ copied }) => copied)) {
    const message =
      'it is declared as an input, so users must supply it and nothing is collected from it. If the tool writes it, set CTD:type to "output-file"; if not, to "input-file".';
    report("doubtful-type", message, placeOf(parameter));
  }
  for (const { parameter } of outputs) {
    if (parameter.shape !== "file" || !/(^|[-_:])prefix$/i.test(parameter.key)) continue;
    const message =
      'it is declared as one file, so no other is collected. If it starts the names of several, set CTD:type to "output-prefix"; if not, to "output-file".';
    report("doubtful-type", message, placeOf(parameter));
  }
  if (outputs.length === 0) {
    report(
      "no-outputs",
      "the tool declares no output, so only its standard output is kept. If a text parameter names one, retype it with CTD:type.",
    );
  }
}
