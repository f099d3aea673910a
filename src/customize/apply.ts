import type { Report } from "../diagnostics.js";
import { optionsOf, type Parameter, type Tool } from "../model/tool.js";
import { withAddedParameters } from "./added.js";
import { adjustCli } from "./cli-overrides.js";
import { type HardcodedEntry, LEAVE_OUT, type Setting, winners } from "./entry.js";
import { fixedValues } from "./fixed-values.js";
import { override } from "./override.js";
import { applyToolSettings } from "./tool-settings.js";
import { UPLOAD_OVERRIDES, uploadBeside } from "./upload.js";

export interface Customized {
  readonly tool: Tool;
  /** `XML:` overrides, by parameter. */
  readonly attributes: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** Parameters that were left out, hardcoded or redefined, so that what the CTD said of them no longer matters. */
  readonly settled: ReadonlySet<string>;
}

/** The overrides that answer a doubt about a parameter. */
const SETTLING = ["type", "default", "restrictions", "is_list", "flag", "send_default", "upload"];

/** Applies the entries for one tool. `added` is the shell text that every call gets. */
export function applyHardcoded(
  declared: Tool,
  entries: readonly HardcodedEntry[],
  added: string,
  report: Report,
): Customized {
  const tool = withAddedParameters(declared, entries);
  const attributes = new Map<string, Record<string, string>>();
  const settled = new Set<string>();
  if (entries.length === 0) return { tool, attributes, settled };

  const byParameter = new Map<string, HardcodedEntry[]>();
  for (const entry of entries) byParameter.set(entry.parameter, [...(byParameter.get(entry.parameter) ?? []), entry]);
  const removed = new Set<string>();
  const overrides = new Map<string, ReadonlyMap<string, Setting>>();
  const uploads = new Map<string, string>();

  function customize(original: Parameter): Parameter[] {
    const { key } = original;
    if (!byParameter.has(key) && !byParameter.has(original.name)) return [original];
    // A tool's own default is there to be shown, so it beats a general value too.
    const fixing = winners(
      byParameter.get(key),
      ({ value, tools, ctd }) => value !== undefined || (tools !== undefined && ctd.has("default")),
    ).findLast(({ value }) => value !== undefined);
    const overriding = winners(byParameter.get(key), (entry) => entry.ctd.size > 0);
    const ctd = new Map(overriding.flatMap((entry) => [...entry.ctd]));
    if (fixing || SETTLING.some((name) => ctd.has(name))) settled.add(key);
    if (fixing?.value === LEAVE_OUT) {
      removed.add(key);
      if (!ctd.has("required") && isMissed(original, tool, added)) {
        const message = `${tool.name} requires it, so with "@" its jobs may fail. Give it a value, limit the entry with "tools", or confirm it with "CTD:required": false.`;
        report("doubtful-value", message, { ...fixing.place, parameter: key });
      }
      return [];
    }
    // CTDConverter finds XML: overrides by the last part of the name.
    const xml = [original.name, key].flatMap((name) => winners(byParameter.get(name), (entry) => entry.xml.size > 0));
    if (xml.length > 0) {
      attributes.set(
        key,
        Object.fromEntries(xml.flatMap((entry) => [...entry.xml].map(([name, value]) => [name, String(value)]))),
      );
    }

    const place = overriding[0]?.place;
    const own = ctd.has("upload") ? new Map([...ctd].filter(([name]) => !UPLOAD_OVERRIDES.includes(name))) : ctd;
    const parameter = place ? override(original, { ctd: own, place }, report) : original;
    if (place) overrides.set(key, ctd);
    if (fixing?.value !== undefined) {
      return [{ ...parameter, fixed: fixedValues(parameter, fixing.value, fixing, tool, report) }];
    }
    const upload = place && ctd.has("upload") ? uploadBeside(parameter, { ctd, place }, tool, report) : undefined;
    if (!upload) return [parameter];
    uploads.set(key, upload.key);
    return [parameter, upload];
  }

  const visit = (children: Tool["children"]): Tool["children"] =>
    children.flatMap((child): Tool["children"] =>
      child.kind === "section" ? [{ ...child, children: visit(child.children) }] : customize(child),
    );
  const children = visit(tool.children);
  const general = applyToolSettings(tool, entries);
  const cli = adjustCli(general.cli, { removed, overrides, uploads });
  return { tool: { ...general, children, cli }, attributes, settled };
}

/** Whether a tool gets a parameter that it needs neither from its own default nor from the added text. */
function isMissed({ key, required, toolDefault }: Parameter, tool: Tool, added: string): boolean {
  if (!required || toolDefault.length > 0) return false;
  const option = optionsOf(tool).get(key)?.replace(/=$/, "");
  return option === undefined ? added.trim() === "" : !added.split(/[\s=]+/).includes(option);
}
