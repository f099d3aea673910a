import { jsString } from "../../src/syntax/javascript.js";
import { shellQuote } from "../../src/syntax/shell.js";
import type { Definitions } from "../shared/javascript/definitions.js";

/** What Galaxy would evaluate, unescape, or take for the name of an input. */
const NEEDS_STRING = /[\\\n]|inputs\./;

/** Shell text in `shell_command`, such that it comes out unchanged. */
export function shellText(text: string, definitions: Definitions): string {
  return NEEDS_STRING.test(text) ? definitions.expression(jsString(text)) : text.replace(/\$[({]/g, "\\$&");
}

export function literal(text: string, definitions: Definitions): string {
  return shellText(shellQuote(text), definitions);
}

/** The shell variable that holds the path of a single file, and is empty while that is unset. */
export function pathVariable(id: string): string {
  return `${id.replace(/^(?=\d)/, "_")}_path`;
}
