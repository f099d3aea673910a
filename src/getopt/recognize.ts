/** Whether Python text calls the library's class, and does not just define or import it. */
export function isGetOptScript(text: string): boolean {
  if (!text.includes("GalaxyGetOpt") || /^\s*</.test(text)) return false;
  const alias = /\bGalaxyGetOpt\s+as\s+(\w{1,200})/.exec(text)?.[1] ?? "GGO";
  return new RegExp(`(?<!class )\\b(GalaxyGetOpt|${alias})\\s*\\(`).test(text);
}
