// Compiling the bundle would take longer than converting a CTD, so the build keeps V8's compiled code beside it.
// Another version of Node rejects that, and compiles the bundle as usual.
const { existsSync, readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "../dist/cli.cjs");
const CODE_CACHE = join(__dirname, "../dist/cli.cache");

/** @returns {{ script: Script, cli: { main(args: readonly string[]): Promise<number> } }} */
function load() {
  if (!existsSync(BUNDLE)) {
    console.error("ctdconvert is not built yet. Run npm install in its folder.");
    process.exit(1);
  }
  const script = new Script(`(function (module, require) {${readFileSync(BUNDLE, "utf8")}\n})`, {
    filename: BUNDLE,
    cachedData: existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined,
  });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, createRequire(BUNDLE));
  return { script, cli: bundle.exports };
}

module.exports = { load, CODE_CACHE };
