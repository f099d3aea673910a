// Bundles the command line and the library into dist/. --readable leaves names as they are, for profiling.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { CODE_CACHE, load } from "../bin/load.cjs";

/**
 * The licences of the bundled packages, which ask to travel with their code.
 * @param {readonly string[]} inputs
 */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
}

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  bundle: true,
  minify: !process.argv.includes("--readable"),
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  loader: { ".xsd": "text" },
};

/** @type {import("esbuild").Plugin} */
const keepNativeImportApart = {
  name: "native-import",
  setup: ({ onResolve }) =>
    onResolve({ filter: /native-import\.js$/ }, () => ({ path: "./native-import.cjs", external: true })),
};

/** Runs some conversions first, so that the functions that they need are compiled too. */
async function writeCodeCache() {
  const { script, cli } = load();
  const scratch = mkdtempSync(join(tmpdir(), "ctdconvert-build-"));
  for (const target of ["galaxy", "cwl", "yaml"]) {
    if ((await cli.main([target, "-i", "test-data/ctd", "-o", scratch, "--quiet"])) !== 0) process.exitCode = 1;
  }
  rmSync(scratch, { recursive: true });
  writeFileSync(CODE_CACHE, script.createCachedData());
}

rmSync("dist", { recursive: true, force: true });
const [{ metafile }] = await Promise.all([
  build({
    ...COMMON,
    entryPoints: { cli: "src/cli/main.ts", "native-import": "src/platform/native-import.ts" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    // Dependencies hand this to createRequire, which takes a path as well.
    define: { "import.meta.url": "bundlePath" },
    banner: { js: '"use strict";const bundlePath=require.resolve("./cli.cjs");' },
    plugins: [keepNativeImportApart],
    metafile: true,
  }),
  build({
    ...COMMON,
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    format: "esm",
    banner: {
      js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);',
    },
  }),
]);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices(Object.keys(metafile.inputs)).join("\n\n"));
await writeCodeCache();
