import { fail, quoted, type Report } from "../diagnostics.js";
import { checkValue, describeValues } from "../model/declaration.js";
import type { FixedValue, Parameter, Tool } from "../model/tool.js";
import { hasExpansion, splitOutsideExpansions } from "../syntax/shell.js";
import type { HardcodedEntry, Setting } from "./entry.js";
import { settingItems } from "./override.js";

/** What is sent for a hardcoded parameter. */
export function fixedValues(
  parameter: Parameter,
  value: Setting,
  { place }: HardcodedEntry,
  tool: Tool,
  report: Report,
): FixedValue[] {
  const at = { ...place, parameter: parameter.key };
  const objection = (shown: string, takes = describeValues(parameter)) =>
    `${tool.name} takes ${takes}, not ${quoted(shown)}. Correct the value, or limit the entry with "tools".`;
  const isShellList = parameter.list && typeof value === "string" && hasExpansion(value);
  const items = isShellList ? splitOutsideExpansions(value) : settingItems(value, parameter.list);
  if (!parameter.list && items.length !== 1) fail("invalid-support-file", objection(items.join(" "), "one value"), at);

  return items.map((text) => {
    const isFlag = parameter.kind === "boolean" && parameter.flag;
    if (hasExpansion(text) && !isFlag) return { text, shell: true };
    const checked = checkValue(parameter, text);
    if (checked !== undefined) return { text: checked, shell: false };
    if (parameter.kind === "boolean") fail("invalid-support-file", objection(text), at);
    // It is sent all the same: the maintainer may know the tool better than its CTD does.
    report("doubtful-value", objection(text), at);
    return { text, shell: false };
  });
}
