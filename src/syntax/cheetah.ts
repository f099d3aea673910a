/** A Python string. It holds nothing that Cheetah, Galaxy's tokens or an XML parser would act on. */
export function pythonString(text: string): string {
  const escaped = text.replace(/[^ -~]|[\\'$#@]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    if (code > 0xffff) return `\\U${code.toString(16).padStart(8, "0")}`;
    return code > 0xff ? `\\u${code.toString(16).padStart(4, "0")}` : `\\x${code.toString(16).padStart(2, "0")}`;
  });
  return `'${escaped}'`;
}

export function pythonList(items: readonly string[]): string {
  return `[${items.map(pythonString).join(", ")}]`;
}

/** Template text that comes out unchanged. */
export function cheetahText(text: string): string {
  return /[^ -~]|[\\$#@]|<%/.test(text) ? `\${str(${pythonString(text)})}` : text;
}

/** Shell text on one line of a template, left legible where `\$` is all that it needs. */
export function cheetahShellText(text: string): string {
  return /[\\#\n]|<%/.test(text) ? cheetahText(text) : text.replaceAll("$", "\\$");
}

/** What Cheetah finds before it looks at the form: its own locals, the attributes of its Template class, and those of a dict. */
const SHADOWED = new Set(
  `write trans SL self KWS application compile errorCatcher generatedClassCode generatedModuleCode getCacheRegion
  getCacheRegions getFileContents getVar hasVar i18n refreshCache request respond runAsMainProgram searchList
  serverSidePath session shutdown sleep subclass transaction varExists webInput NonNumericInputError
  Reserved_SearchList clear copy fromkeys get items keys pop popitem setdefault update values`.split(/\s+/),
);

/** The expression for a field of the form, given the names of its sections and its own. */
export function cheetahReference(path: readonly string[]): string {
  let reference = "";
  let dotted = true;
  for (const name of path) {
    dotted &&= /^[a-zA-Z]\w*$/.test(name) && !(reference === "" && SHADOWED.has(name));
    if (dotted) reference += reference === "" ? `$${name}` : `.${name}`;
    else reference = `${reference || "$self.searchList()[-1]"}[${pythonString(name)}]`;
  }
  return reference;
}
