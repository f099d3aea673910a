import type { Report } from "../../../src/diagnostics.js";
import type { PlannedTool } from "../../../src/emitter.js";
import { optionsOf, toolId } from "../../../src/model/tool.js";
import { element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { citationsOf, summaryOf } from "../../shared/about.js";
import { oneLine } from "../../shared/labels.js";
import { withExpansions } from "../macros/expansions.js";
import { BREAK_TOKEN, TokenGuard } from "../macros/tokens.js";
import type { GalaxySettings } from "../settings.js";
import { commandElement } from "./command/command.js";
import { configFilesElement } from "./command/parameter-file.js";
import type { Form } from "./form/form.js";
import { inputsElement, plainFlags } from "./form/inputs.js";
import { helpElement } from "./help.js";
import { outputsElement } from "./outputs.js";
import { requirementElements } from "./requirements.js";
import { testsElement } from "./tests/index.js";
import { versionOf } from "./version.js";

const DEFAULT_PROFILE = "24.2";
const EXECUTABLE_TOKEN = "@EXECUTABLE@";

export function toolElement(plan: PlannedTool, form: Form, settings: GalaxySettings, report: Report): XmlNode {
  const { tool, invocation } = plan;
  const { allMacros, topLevel, checksExitCode, options } = settings;
  const { version, tokens } = versionOf(tool, settings);
  // CTDConverter defines this token in every wrapper, so existing macros may rely on it.
  if (allMacros.files.some(({ text }) => text.includes(EXECUTABLE_TOKEN)))
    tokens.push([EXECUTABLE_TOKEN, invocation.program.join(" ")]);
  const guard =
    allMacros.imports.length > 0
      ? new TokenGuard([...allMacros.tokens.keys(), ...tokens.map(([name]) => name)])
      : undefined;
  const protect = (node: XmlNode) => guard?.protect(node) ?? node;

  const flags = plainFlags(invocation, form);
  const summary = summaryOf(tool);
  const citations = citationsOf(tool).map(({ type, content }) => element("citation", { type }, content));
  const requirements = requirementElements(plan);
  const own = [
    summary && protect(element("description", {}, summary)),
    requirements.length > 0 && element("requirements", {}, requirements),
    // Templates need no guard: they spell the CTD's "@" as an escape.
    commandElement(invocation, form, flags, checksExitCode),
    invocation.parameterFile && configFilesElement(invocation.parameterFile, form),
    protect(inputsElement(form, optionsOf(tool), flags)),
    outputsElement(plan, form, report),
    testsElement(plan, form, settings, protect, report),
    protect(helpElement(tool)),
    citations.length > 0 && protect(element("citations", {}, citations)),
  ].filter((node) => typeof node === "object");

  const { attributes } = protect(element("tool", { id: toolId(tool), name: oneLine(tool.name) }));
  if (guard?.isUsed) tokens.push([BREAK_TOKEN, ""]);
  const definitions = [
    ...allMacros.imports.map((name) => element("import", {}, name)),
    ...tokens.map(([name, text]) => element("token", { name }, text)),
  ];

  return element(
    "tool",
    { ...attributes, version, profile: options.toolProfile ?? DEFAULT_PROFILE },
    withExpansions(definitions.length > 0 ? [element("macros", {}, definitions), ...own] : own, topLevel, report),
  );
}
