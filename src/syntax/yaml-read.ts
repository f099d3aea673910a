import { parseDocument } from "yaml";
import { fail, placeInText } from "../diagnostics.js";
import type { TextFile } from "../reading/source.js";

/** Reads YAML, and so JSON too. */
export function readYaml({ path, text }: TextFile): unknown {
  try {
    return JSON.parse(text); // YAML would refuse JSON that is indented with tabs.
  } catch {
    const document = parseDocument(text, { prettyErrors: false });
    const [error] = document.errors;
    if (!error) return document.toJS();
    return fail(
      "invalid-support-file",
      `this is neither JSON nor YAML: ${error.message}. Correct it here.`,
      placeInText(path, text, error.pos[0]),
    );
  }
}
