import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { fail, placeInText } from "../diagnostics.js";
import type { TextFile } from "../reading/source.js";
import { ExactNumber } from "./exact-number.js";

export interface JsonMember {
  readonly key: string;
  readonly value: Node;
  readonly offset: number;
}

/** The members of a file's JSON object with their places. Unlike `JSON.parse`, this keeps repeated keys. */
export function readJsonMembers({ path, text }: TextFile): JsonMember[] {
  const errors: ParseError[] = [];
  const root = tryParse(text, errors);
  const [error] = errors;
  if (error) {
    const problem = printParseErrorCode(error.error).replace(/(?<=.)[A-Z]/g, " $&");
    const message = `this is not valid JSON: ${problem.toLowerCase()}. Check the commas, brackets and straight quotes here.`;
    fail("invalid-support-file", message, placeInText(path, text, error.offset));
  }
  if (root?.type !== "object") {
    fail("invalid-support-file", "a JSON object is expected. Put the entries between { and }.", {
      file: path,
      line: 1,
    });
  }
  return (root.children ?? []).flatMap(({ children: [key, value] = [], offset }) =>
    key && value ? [{ key: String(key.value), value, offset }] : [],
  );
}

function tryParse(text: string, errors: ParseError[]): Node | undefined {
  try {
    return parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    return undefined; // Nested beyond the stack.
  }
}

export function writeJson(value: unknown): string {
  // No text that reaches here holds NUL, so it can mark the numbers.
  const marked = JSON.stringify(value, (_, item) => (item instanceof ExactNumber ? `\0${item.digits}` : item), 2);
  return `${marked.replace(/(?<= )"\\u0000([-+.\de]+)"/g, "$1")}\n`;
}
