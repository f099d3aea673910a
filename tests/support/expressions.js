import { runInNewContext } from "node:vm";

/** The end of the `$(…)` whose bracket is at `start`. As for the engines, only brackets and strings count. */
function endOf(template, start) {
  const tokens = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[()]/gs;
  tokens.lastIndex = start;
  for (let depth = 0; ; ) {
    const [token] = tokens.exec(template);
    depth += { "(": 1, ")": -1 }[token] ?? 0;
    if (depth === 0) return tokens.lastIndex;
  }
}

/** Calls `replace` with the code of each expression of a CWL or YAML field, and unescapes the text around them. */
export function replaceExpressions(template, replace) {
  if (!/\$[({]/.test(template)) return template;
  const marks = /\\(\\|\$[({])|\$\(/g;
  let [text, position] = ["", 0];
  for (let mark = marks.exec(template); mark; mark = marks.exec(template)) {
    text += template.slice(position, mark.index);
    if (!mark[1]) marks.lastIndex = endOf(template, mark.index + 1);
    text += mark[1] ?? replace(template.slice(mark.index + 1, marks.lastIndex));
    position = marks.lastIndex;
  }
  return text + template.slice(position);
}

export function interpolate(template, library, inputs) {
  return replaceExpressions(template, (code) => {
    const value = runInNewContext(`${library}\n${code}`, { inputs });
    return typeof value === "string" ? value : JSON.stringify(value);
  });
}
