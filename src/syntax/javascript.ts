/** An ES5 string. */
export function jsString(text: string): string {
  // Galaxy takes "inputs.name" for a reference even inside a string, and engines print code raw into YAML and JSON.
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff]|(?<=inputs)\./g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function jsList(items: readonly string[]): string {
  return `[${items.map(jsString).join(", ")}]`;
}

/** The expression for an input of a CWL or YAML tool. */
export function jsInput(id: string): string {
  return /^[a-zA-Z_]\w*$/.test(id) ? `inputs.${id}` : `inputs[${jsString(id)}]`;
}

/** Text for a field in which CWL evaluates `$(…)` and `${…}`, such that it comes out unchanged. */
export function expressionText(text: string): string {
  return /\$[({]/.test(text) ? text.replace(/\\|\$[({]/g, "\\$&") : text;
}

/** A `${…}` expression with one statement, or one part of it, to a line. */
export function functionBody(lines: readonly string[]): string {
  return `\${\n${lines.map((line) => `  ${line}\n`).join("")}}`;
}
