import ball from "../../corrections/ball.json" with { type: "json" };
import openms from "../../corrections/openms.json" with { type: "json" };
import seqan from "../../corrections/seqan.json" with { type: "json" };
import type { FormatEntry } from "../formats/formats.js";
import { remembered } from "../model/remembered.js";
import type { DialectName, Tool } from "../model/tool.js";
import { entriesFor, entryOf, type HardcodedEntry, type Setting, type Shape, TOOL_SETTINGS } from "./entry.js";

/** A test holds these files to the schema of hardcoded parameters, so that a run need not. */
type CorrectionFile = Readonly<Record<string, string | readonly Correction[]>>;

interface Correction {
  readonly tools: readonly string[];
  readonly when: Shape;
  readonly [member: string]: unknown;
}

/** A shipped entry, as it is shown for a tool that it applies to. */
export interface AppliedCorrection {
  readonly parameter: string;
  readonly reason: string;
  /** Its `value` and `CTD:` members. */
  readonly settings: Readonly<Record<string, Setting>>;
}

const FILES: Partial<Record<DialectName, CorrectionFile>> = { ball, openms, seqan };

const entriesByTool = remembered((file: CorrectionFile) => {
  const byTool = new Map<string, (readonly [parameter: string, correction: Correction])[]>();
  for (const [parameter, corrections] of Object.entries(file)) {
    for (const correction of typeof corrections === "string" ? [] : corrections) {
      for (const name of correction.tools) byTool.set(name, [...(byTool.get(name) ?? []), [parameter, correction]]);
    }
  }
  return byTool;
});

/** The shipped entries that mend this CTD, without those that the maintainer's own entries for it set aside. */
export function correctionsOf(
  tool: Tool,
  own: readonly HardcodedEntry[],
  formats: readonly FormatEntry[],
): HardcodedEntry[] {
  const file = FILES[tool.dialect];
  const listed = (file && entriesByTool(file).get(tool.name)) ?? [];
  const named = listed.map(([parameter, correction]) => read(parameter, correction));
  const isInFormatsFile = ({ ctd, when }: HardcodedEntry) =>
    ctd.has("datatype") && formats.some(({ extension }) => extension.toLowerCase() === when?.format);
  return entriesFor(tool, named).filter(
    (correction) => !isInFormatsFile(correction) && !own.some((entry) => setsAside(entry, correction)),
  );
}

/** It has no place of its own, so what is said about it names the CTD. */
function read(parameter: string, correction: Correction): HardcodedEntry {
  const setting = (value: unknown): Setting | undefined =>
    Array.isArray(value) ? value.map(String) : (value ?? undefined)?.toString();
  const head = { parameter, when: correction.when, place: {} };
  return entryOf(head, Object.keys(correction), (member) => setting(correction[member]));
}

/** Any other entry is applied on top of the correction, and wins where the two differ. */
function setsAside(entry: HardcodedEntry, { parameter, value, ctd }: HardcodedEntry): boolean {
  const retypes = ctd.has("type");
  // Galaxy's attributes were written for the field that the CTD declares.
  if (retypes && entry.xml.size > 0 && `:${parameter}`.endsWith(`:${entry.parameter}`)) return true;
  // Citations add up.
  if (entry.parameter !== parameter || parameter === TOOL_SETTINGS.citations) return false;
  if (value !== undefined || entry.ctd.has("type")) return true;
  if (entry.value !== undefined && (retypes || ctd.has("upload"))) return true;
  return [...ctd.keys()].every((name) => entry.ctd.has(name));
}

export function describeCorrection({ parameter, reason = "", value, ctd }: HardcodedEntry): AppliedCorrection {
  const overrides = Object.fromEntries([...ctd].map(([name, setting]) => [`CTD:${name}`, setting]));
  return { parameter, reason, settings: value === undefined ? overrides : { value, ...overrides } };
}
