import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT, workspace } from "./cli.js";

/** Imports a module of the source that the package does not export. */
export function importSource(path) {
  const outfile = workspace().path("module.mjs");
  buildSync({ entryPoints: [join(ROOT, path)], outfile, bundle: true, format: "esm", platform: "node" });
  return import(outfile);
}
