// esbuild makes a part of each set of modules that the same import()s reach. That would leave a conversion with
// dozens of small parts to load, so the modules that it needs anyway are made to be reached together.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

/**
 * @param {import("esbuild").Metafile} metafile of a build without this plug-in
 * @param {string} main the entry point
 * @param {readonly string[]} targets the modules of the commands that have to start fast
 * @returns {import("esbuild").Plugin}
 */
export function gatherParts({ inputs, outputs }, main, targets) {
  /** The project's modules that loading one loads. */
  const reachedFrom = (/** @type {string} */ entry) => {
    const reached = new Set([entry]);
    for (const module of reached) {
      for (const { path, kind, external } of inputs[module]?.imports ?? []) {
        if (kind === "import-statement" && !external && !path.includes("node_modules")) reached.add(path);
      }
    }
    return reached;
  };
  const ofTargets = targets.map((target) => [...reachedFrom(target)].slice(1));
  const shared = ofTargets.flat().filter((module) => ofTargets.filter((others) => others.includes(module)).length > 1);
  const core = new Set([...[...reachedFrom(main)].slice(1), ...shared]);
  const groups = [[...core], ...ofTargets.map((modules) => modules.filter((module) => !core.has(module)))];

  const additions = new Map();
  for (const { entryPoint } of Object.values(outputs)) {
    // Importing its own group would change the order in which modules run.
    if (!entryPoint?.endsWith(".ts") || groups.flat().includes(entryPoint)) continue;
    const reached = reachedFrom(entryPoint);
    const modules = groups.filter((group) => group.some((module) => reached.has(module))).flat();
    const imports = modules
      .filter((module) => module.endsWith(".ts"))
      .map((module) => `import ${JSON.stringify(resolve(module))};`);
    additions.set(resolve(entryPoint), imports.join(""));
  }
  return {
    name: "gather-parts",
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        additions.has(path)
          ? { contents: `${readFileSync(path, "utf8")}\n${additions.get(path)}`, loader: "ts" }
          : undefined,
      ),
  };
}
