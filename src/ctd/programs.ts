import type { Declaration } from "../model/declaration.js";
import { PROGRAM_TAG, withTag } from "../model/tool.js";

const NAME = /(^|[-_.])(executable|exe)([-_]?(path|file))?$/i;
const CAMEL_CASE_NAME = /[a-z\d](Executable|Exe)(Path|File)?$/;
const CODE_FILE = /\.(exe|jar)$/i;
/** "Path to the R executable", or "The Fido executable.", but not "The executable to inspect". */
const DESCRIPTION =
  /^((full )?(path|location) (to|of) (the )?\S+( \S+)? executable(?! (to|that|which) (?!use|run))|(the )?\S+( \S+)? executable([.,;]|$))/i;

/** Tags an input that is a program, where the CTD has no tag for it. */
export function markProgram(declaration: Declaration): Declaration {
  return isProgram(declaration) ? withTag(declaration, PROGRAM_TAG) : declaration;
}

function isProgram({ type, list, name, formats, description, default: [value] }: Declaration): boolean {
  if (type !== "input-file" || list) return false;
  const listed = formats.split(",").map((format) => `.${format.trim()}`);
  // Whatever it is called, an input with a format of data is data.
  if (listed.some((format) => /\w/.test(format) && !/\.(exe|jar|sh|bat|py|pl)$/i.test(format))) return false;
  if (NAME.test(name) || CAMEL_CASE_NAME.test(name)) return true;
  // A tool that examines programs has no default for one, and calls it its input.
  if (value !== undefined && CODE_FILE.test(value)) return true;
  return !/^in(put)?([-_\d]|$)/i.test(name) && !/\binput\b/i.test(description) && DESCRIPTION.test(description);
}
