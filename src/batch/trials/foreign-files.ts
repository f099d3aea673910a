import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../../diagnostics.js";
import { TEST_DATA, type TestWriter } from "../../expectations/test-case.js";
import { statIfPresent } from "../files.js";
import { isUpToDate } from "../write.js";
import type { Ledger } from "./ledger.js";

const firstLine = (text: string) => text.split(/\r?\n/, 1)[0];

/** Refuses to replace tests that someone wrote. Jobs cannot hold our header, so the ledger tells ours, or else their manifest. */
export function refuseForeignFiles(
  writer: TestWriter,
  destination: string,
  files: Iterable<readonly [path: string, content: Uint8Array | string]>,
  ledger?: Ledger,
): void {
  const manifest = writer.manifest?.([]);
  if (!manifest) return;
  const refuse = (file: string) =>
    fail(
      "output-conflict",
      "--calls would replace this file, which is not known to be ctdconvert's, so nothing was written. Move it away, or choose another destination.",
      { file },
    );
  const own = join(destination, manifest.path);
  if (statIfPresent(own)?.isFile()) {
    if (firstLine(readFileSync(own, "utf8")) !== firstLine(manifest.text)) refuse(own);
    if (!ledger?.entries.size) return;
  }
  for (const [path, content] of files) {
    const file = join(destination, path);
    if (path.startsWith(`${TEST_DATA}/`) || ledger?.usersOf(path).length) continue;
    if (statIfPresent(file) && !isUpToDate(file, Buffer.from(content))) refuse(file);
  }
}
