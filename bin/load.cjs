// The command line is built in parts, so that a run reads only the code that it uses. Compiling even that would take
// longer than converting a CTD, so the build keeps V8's compiled code beside each. Another version of Node
// rejects that code, and only starts more slowly.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const FOLDER = join(__dirname, "../dist/cli");

/** @type {Map<string, { script: Script, exports: object }>} */
const loaded = new Map();

const cachePath = (/** @type {string} */ name) => join(FOLDER, `${name}.cache`);

/** @param {string} name */
function requirePart(name) {
  if (!name.startsWith("./")) return require(name);
  if (name === "./native-import.cjs") return require(join(FOLDER, name));
  const known = loaded.get(name);
  if (known) return known.exports;

  const filename = join(FOLDER, name);
  const script = new Script(`(function (module, require, partPath) {${readFileSync(filename, "utf8")}\n})`, {
    filename,
    cachedData: existsSync(cachePath(name)) ? readFileSync(cachePath(name)) : undefined,
  });
  const part = { script, exports: {} };
  loaded.set(name, part);
  script.runInThisContext()(part, requirePart, filename);
  // esbuild exports by getters, which every call into the part would go through.
  part.exports = { ...part.exports, __esModule: true };
  return part.exports;
}

/** @returns {{ main(args: readonly string[], workerFile?: string): Promise<number>, work(): Promise<void> }} */
function loadCli() {
  if (!existsSync(join(FOLDER, "main.js"))) {
    console.error("ctdconvert is not built yet. Run npm install in its folder.");
    process.exit(1);
  }
  return requirePart("./main.js");
}

/** For the build, once it has run what the next conversions will need. */
function saveCodeCaches() {
  for (const [name, { script }] of loaded) writeFileSync(cachePath(name), script.createCachedData());
}

module.exports = { loadCli, saveCodeCaches };
