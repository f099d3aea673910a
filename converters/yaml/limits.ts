import { placeOf, type Report } from "../../src/diagnostics.js";
import { FOLDER_DATATYPE } from "../../src/formats/datatypes.js";
import type { Invocation } from "../../src/invocation/invocation.js";
import { hasLateDatatype } from "./outputs.js";

/** Says what a user tool cannot do as an XML wrapper would. */
export function reportLimits({ inputs, outputs }: Invocation, report: Report): void {
  for (const { parameter, formats } of [...inputs, ...outputs]) {
    const unsupported = (message: string) =>
      report("unsupported", `${message} Use the galaxy target.`, placeOf(parameter));
    if (formats.some(({ parts }) => parts.length > 0))
      unsupported("a user tool cannot reach the parts of a composite dataset.");
    const folder = formats.find(({ datatype }) => datatype === FOLDER_DATATYPE)?.extension;
    if (folder && parameter.shape === "file") {
      const fate = parameter.kind === "input" ? "it cannot be given" : "its files arrive beside an empty dataset";
      unsupported(`${folder} is a folder, which no dataset of a user tool can hold, so ${fate}.`);
    }
  }
  for (const { parameter } of outputs.filter(hasLateDatatype)) {
    const message =
      "a user tool cannot declare a datatype that the user chooses, so a workflow learns it only when the job ends. Hardcode the format if an XML tool has to follow it.";
    report("late-datatype", message, placeOf(parameter));
  }
}
