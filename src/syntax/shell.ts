/** One shell word that stands for exactly this text. */
export function shellQuote(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Whether the shell would compute part of this text. */
export function hasExpansion(text: string): boolean {
  return /\$[\w({]|`.*`/.test(text);
}

/** One shell word in which `$…` and backquotes still expand. Quotes inside an expansion are the shell's own. */
export function shellExpandingWord(text: string): string {
  const closers: string[] = [];
  const word = text.replace(/\\[\s\S]?|\$[({]|[(){}`"]/g, (token) => {
    if (token === closers.at(-1)) closers.pop();
    else if (token === "$(" || (token === "(" && closers.at(-1) === ")")) closers.push(")");
    else if (token === "${") closers.push("}");
    else if (token === "`") closers.push("`");
    else if ((token === '"' && closers.length === 0) || token === "\\") return `\\${token}`;
    return token;
  });
  return `"${word}"`;
}

/** Whether shell text continues a command (a pipe, a redirection, another command) instead of adding arguments. */
export function startsWithOperator(text: string): boolean {
  return /^\s*([|&;]|\d?[<>])/.test(text);
}
