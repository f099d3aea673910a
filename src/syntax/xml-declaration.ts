const LEAD_AND_DECLARATION = /^(\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*)(<\?xml\s[^>]*>)/;

/** Text that says it is UTF-8, as all that is written is, and starts with its declaration as XML must. */
export function declaredUtf8(text: string): string {
  const [whole, before = "", declaration] = LEAD_AND_DECLARATION.exec(text) ?? [];
  if (whole === undefined || declaration === undefined) return text;
  const declared = declaration.replace(/(encoding\s*=\s*["'])(?!utf-8)[^"']*/i, "$1UTF-8");
  return declared + (before.trim() && `\n${before.trim()}`) + text.slice(whole.length);
}

/** Whether something stands before the declaration, which strict readers refuse. */
export function hasLateDeclaration(text: string): boolean {
  return Boolean(LEAD_AND_DECLARATION.exec(text)?.[1]);
}
