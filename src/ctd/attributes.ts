export function parseBoolean(text: string | undefined): boolean | undefined {
  return text?.trim() ? /^\s*(true|1|yes)\s*$/i.test(text) : undefined;
}

export function decodeLineBreaks(text: string | undefined): string {
  return text?.replaceAll("#br#", "\n").trim() ?? "";
}
