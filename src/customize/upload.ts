import type { Report } from "../diagnostics.js";
import { optionsOf, type Parameter, parametersOf, type Tool } from "../model/tool.js";
import type { HardcodedEntry } from "./entry.js";
import { override } from "./override.js";

export const UPLOAD_SUFFIX = "_upload";

/** The overrides that describe the added input, and not the text. */
export const UPLOAD_OVERRIDES = ["supported_formats", "companions"];

/**
 * The input that `CTD:upload` puts beside text that names a file. Retyping the text would refuse the paths that
 * saved jobs hold.
 */
export function uploadBeside(
  text: Parameter,
  { ctd, place }: Pick<HardcodedEntry, "ctd" | "place">,
  tool: Tool,
  report: Report,
): Parameter | undefined {
  const key = text.key + UPLOAD_SUFFIX;
  if (parametersOf(tool).some((parameter) => parameter.key === key)) return undefined;
  if (text.kind !== "text" || !optionsOf(tool).has(text.key)) {
    const message = "only text that has an option can have CTD:upload, so that is ignored. Use CTD:type instead.";
    report("doubtful-value", message, { ...place, parameter: text.key });
    return undefined;
  }
  const blank: Parameter = {
    ...text,
    key,
    path: text.path.with(-1, text.path.at(-1) + UPLOAD_SUFFIX),
    name: text.name + UPLOAD_SUFFIX,
    shortDescription: `Data to use for ${text.name}, instead of a path`,
    required: false,
    default: [],
    toolDefault: [],
  };
  const own = [...ctd].filter(([name]) => UPLOAD_OVERRIDES.includes(name));
  const type = ctd.get("upload") === "folder" ? "input-dir" : "input-file";
  return override(blank, { ctd: new Map([...own, ["type", type]]), place }, report);
}
