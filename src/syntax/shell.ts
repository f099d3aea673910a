/** One shell word that stands for exactly this text. */
export function shellQuote(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Whether the shell would compute part of this text. */
export function hasExpansion(text: string): boolean {
  return /\$[\w({]|`.*`/.test(text);
}

/** Replaces the quotes, backslashes and blanks that are outside any expansion. */
function replaceOutside(text: string, replace: (token: string) => string): string {
  const closers: string[] = [];
  return text.replace(/\\[\s\S]?|\$[({]|[(){}`"]|\s+/g, (token) => {
    if (token === closers.at(-1)) closers.pop();
    else if (token === "$(" || (token === "(" && closers.at(-1) === ")")) closers.push(")");
    else if (token === "${") closers.push("}");
    else if (token === "`") closers.push("`");
    else if (closers.length === 0) return replace(token);
    return token;
  });
}

/** One shell word in which `$…` and backquotes still expand. Quotes inside an expansion are the shell's own. */
export function shellExpandingWord(text: string): string {
  return `"${replaceOutside(text, (token) => (token === '"' || token === "\\" ? `\\${token}` : token))}"`;
}

/** Divides text at the blanks that are outside its expansions. */
export function splitOutsideExpansions(text: string): string[] {
  return replaceOutside(text.trim(), (token) => (token.trim() === "" ? "\0" : token)).split("\0");
}

/** Whether shell text continues a command (a pipe, a redirection, another command) instead of adding arguments. */
export function startsWithOperator(text: string): boolean {
  return /^\s*([|&;]|\d?[<>])/.test(text);
}
