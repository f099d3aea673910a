import type { Report } from "../diagnostics.js";

export function reportSharedIds(wrappers: readonly { id: string; path: string }[], report: Report): void {
  const firstPaths = new Map<string, string>();
  for (const { id, path } of wrappers) {
    const first = firstPaths.get(id);
    if (first === undefined) firstPaths.set(id, path);
    else {
      const message = `${first} has the id ${id} too, so workflows take them for one tool. Rename or leave out one of the tools.`;
      report("shared-id", message, { file: path });
    }
  }
}
