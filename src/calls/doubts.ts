import { posix } from "node:path";
import { quoted, type Report } from "../diagnostics.js";
import { SIDE_FILE_TAG } from "../model/tool.js";
import { type Call, type CallFiles, isUrl } from "./call.js";

/** What lies beside a file without belonging to it. */
const BY_PRODUCT = /\.(tmp|bak|orig|old|gz|bz2|zip|md5|log|out)\b/;

/** Warns of what a call may have by hand, and a job would lack without a word. */
export function reportDoubts(call: Call, files: CallFiles, report: Report): void {
  for (const [{ kind, key, tags }, items] of call.values) {
    if (kind !== "text" || tags.includes(SIDE_FILE_TAG)) continue;
    const path = items.find((item) => item.includes(".") && files.kindOf(item) === "file");
    if (path === undefined) continue;
    const message = `${quoted(path)} is a file, but the CTD declares ${key} as text, so a job gets only its name. If the tool reads it, give it CTD:upload.`;
    report("inexact-call", message);
  }

  const unsafe = call.plan.tool.calling.parameterFile?.unsafeWords;
  for (const parameter of unsafe === undefined ? [] : call.values.keys()) {
    const { items = [], positions, shownAs } = call.given.get(parameter.key) ?? {};
    const changed = positions && items.find((item) => item !== "" && new RegExp(unsafe ?? "").test(item));
    if (!changed) continue;
    const message = `the tool changes ${quoted(changed)} after ${shownAs}, but gets it unchanged from the wrapper. Put it in a parameter file.`;
    report("inexact-call", message);
  }

  const named = new Set([...call.given.values()].flatMap(({ items }) => items.map((item) => posix.normalize(item))));
  for (const [{ parameter }, input] of call.inputs) {
    for (const { path, name, companions } of input.root === undefined ? input.files : []) {
      if (isUrl(path) || !name.includes(".")) continue;
      const folder = posix.dirname(path);
      const known = new Set(Array.from(companions.values(), (other) => posix.basename(other)));
      const stray = files
        .list(folder)
        .filter((other) => other.startsWith(name) && /^[._]/.test(other.slice(name.length)) && !BY_PRODUCT.test(other))
        .find((other) => !known.has(other) && !named.has(posix.join(folder, other)));
      if (stray === undefined) continue;
      const message = `${quoted(stray)} lies beside the input ${parameter.key}, but a job does not get it. If the tool reads it, declare it with CTD:companions.`;
      report("inexact-call", message);
    }
  }
}
