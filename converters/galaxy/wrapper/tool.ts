import { placeOf, type Report } from "../../../src/diagnostics.js";
import { citationsOf, summaryOf } from "../../../src/emitting/about.js";
import { oneLine } from "../../../src/emitting/labels.js";
import type { PlannedTool } from "../../../src/planned-tool.js";
import { element, type XmlNode } from "../../../src/syntax/xml-write.js";
import { crossReferences, galaxyId } from "../../shared/galaxy/identity.js";
import { withSharedChoices } from "../macros/choices.js";
import { withExpansions } from "../macros/expansions.js";
import { FUNCTIONS_FILE } from "../macros/functions-file.js";
import { BREAK_TOKEN, TokenGuard } from "../macros/tokens.js";
import type { GalaxySettings } from "../settings.js";
import { commandElement } from "./command/command.js";
import { FUNCTION_TOKENS } from "./command/functions.js";
import { configFilesElement } from "./command/parameter-file.js";
import { diagnosisElements } from "./diagnosis.js";
import type { Form } from "./form/form.js";
import { inputsElement, plainFlags } from "./form/inputs.js";
import { helpElement } from "./help.js";
import { holdersOf } from "./holders.js";
import { otherFiles } from "./other-files.js";
import { outputsElement } from "./outputs.js";
import { withDatatypesOf } from "./profile.js";
import { requirementElements } from "./requirements.js";
import { styleOf } from "./style.js";
import { withCounts } from "./tests/imported.js";
import { testsElement } from "./tests/index.js";
import { reportStaleTests } from "./tests/stale.js";
import { versionOf } from "./version.js";

const EXECUTABLE_TOKEN = "@EXECUTABLE@";

export function toolElement(plan: PlannedTool, form: Form, settings: GalaxySettings, report: Report): XmlNode {
  const { tool, invocation } = plan;
  const { allMacros, topLevel, options } = settings;
  const style = styleOf(settings);
  const { version, tokens, tokenValue } = versionOf(plan, settings);
  const holders = holdersOf(invocation, form);
  const copies = settings.inlineTests?.(tool);
  if (copies) reportStaleTests(copies, form, report);
  const inlined = copies && withCounts(copies, holders.all, options.inlineTests === true);
  // CTDConverter defines this token in every wrapper, so existing macros may rely on it.
  if (allMacros.files.some(({ text }) => text.includes(EXECUTABLE_TOKEN)) || inlined?.source.includes(EXECUTABLE_TOKEN))
    tokens.push([EXECUTABLE_TOKEN, invocation.program.join(" ")]);
  tokens.push(...(inlined?.tokens.filter(([name]) => !tokens.some(([own]) => own === name)) ?? []));
  const guard =
    allMacros.imports.length + tokens.length > 0
      ? new TokenGuard([...allMacros.tokens.keys(), ...tokens.map(([name]) => name), ...FUNCTION_TOKENS])
      : undefined;
  const protect = (node: XmlNode) => guard?.protect(node) ?? node;

  const longChoices = (style.sharesFunctions && settings.longChoicesOf?.(tool)) || [];
  const flags = plainFlags(invocation, form);
  const others = otherFiles(invocation, holders, style);
  const references = crossReferences(options).map(({ type, value }) => element("xref", { type }, value));
  const summary = summaryOf(tool);
  const citations = citationsOf(tool).map(({ type, content }) => element("citation", { type }, content));
  const requirements = requirementElements(plan, tokenValue);
  const own = [
    summary && protect(element("description", {}, summary)),
    references.length > 0 && element("xrefs", {}, references),
    requirements.length > 0 && element("requirements", {}, requirements),
    ...diagnosisElements(plan, settings).map(protect),
    // Templates need no guard: they spell the CTD's "@" as an escape.
    commandElement(invocation, { form, flags, holders, style }),
    invocation.parameterFile && configFilesElement(invocation.parameterFile, form, style),
    withSharedChoices(protect(withDatatypesOf(style.profile, inputsElement(form, flags))), longChoices),
    withDatatypesOf(style.profile, outputsElement(plan, { form, holders, others, style }, report)),
    testsElement(plan, form, settings, inlined, protect, report),
    protect(helpElement(tool)),
    citations.length > 0 && protect(element("citations", {}, citations)),
  ].filter((node) => typeof node === "object");

  const { attributes } = protect(element("tool", { id: galaxyId(tool, options), name: oneLine(tool.name) }));
  if (guard?.isUsed) tokens.push([BREAK_TOKEN, ""]);
  const definitions = [
    ...[...allMacros.imports, ...(style.sharesFunctions ? [FUNCTIONS_FILE] : [])].map((name) =>
      element("import", {}, name),
    ),
    ...tokens.map(([name, text]) => element("token", { name }, text)),
    ...others.macros,
    ...(inlined?.definitions ?? []),
  ];
  reportPrograms(plan, report);

  return element(
    "tool",
    { ...attributes, version, profile: style.profile },
    withExpansions(definitions.length > 0 ? [element("macros", {}, definitions), ...own] : own, topLevel, report),
  );
}

function reportPrograms({ invocation }: PlannedTool, report: Report): void {
  for (const { parameter, isProgram } of invocation.inputs) {
    if (!isProgram || parameter.default.length > 0) continue;
    const message =
      'it is a program, which the form does not ask for, and has no default, so the tool is given none. Hardcode its path, or set CTD:type to "input-file" to let users upload it.';
    report("unusable-parameter", message, placeOf(parameter));
  }
}
