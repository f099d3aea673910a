import { readTool } from "../ctd/read.js";
import { applyHardcoded } from "../customize/apply.js";
import type { Customization } from "../customize/customization.js";
import { type Diagnostic, reportTo } from "../diagnostics.js";
import type { PlannedTool } from "../emitter.js";
import { planInvocation } from "../invocation/plan.js";
import type { Tool } from "../model/tool.js";
import { decode, type Source } from "../reading/source.js";

export interface ReadCtd {
  readonly tool: Tool;
  readonly diagnostics: readonly Diagnostic[];
}

export function readSource(
  source: Source,
  { options, validators }: Pick<Customization, "options" | "validators">,
): ReadCtd {
  const diagnostics: Diagnostic[] = [];
  const report = reportTo(diagnostics, source.path);
  const file = decode(source, report);
  const tool = readTool(file, options.dialect, report);
  for (const validate of validators) validate(file);
  return { tool, diagnostics };
}

/** Customizes a tool and plans its call. The diagnostics are those of reading that still apply, and the new ones. */
export function planTool(
  file: string,
  read: ReadCtd,
  customization: Customization,
): { plan: PlannedTool; diagnostics: Diagnostic[] } {
  const { options, hardcoded, formats, requirements } = customization;
  const [overridden, planned]: [Diagnostic[], Diagnostic[]] = [[], []];
  const { tool: customized, attributes, settled } = applyHardcoded(read.tool, hardcoded, reportTo(overridden, file));
  const tool: Tool = {
    ...customized,
    version: options.toolVersion || customized.version,
    executable: { ...customized.executable, folder: customized.executable.folder ?? options.defaultExecutablePath },
  };
  const invocation = planInvocation(tool, formats, options.addToCommandLine ?? "", reportTo(planned, file));
  const isMoot = ({ code, parameter }: Diagnostic) =>
    parameter !== undefined &&
    settled.has(parameter) &&
    ["invalid-default", "invalid-restriction", "unknown-type", "doubtful-type"].includes(code);
  const container = options.container?.replace(/^docker:\/\//, "");
  return {
    plan: { file, tool, declared: read.tool, invocation, requirements, container, attributes },
    diagnostics: [...read.diagnostics, ...planned].filter((diagnostic) => !isMoot(diagnostic)).concat(overridden),
  };
}
