import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT, workspace } from "./support/cli.js";

const space = workspace({ "user/package.json": '{"private": true, "type": "module"}' });
const run = (command, args, folder = "user") =>
  execFileSync(command, args, { cwd: space.path(folder), encoding: "utf8", stdio: "pipe" });
let packed;

beforeAll(() => {
  // Packing builds, which must not replace the files that the other tests are running.
  const skipped = /^[\\/]?(\.git|node_modules|dist|out)$/;
  cpSync(ROOT, space.path("checkout"), { recursive: true, filter: (path) => !skipped.test(path.slice(ROOT.length)) });
  run("ln", ["-s", join(ROOT, "node_modules")], "checkout");
  [packed] = Object.values(JSON.parse(run("npm", ["pack", "--json", "--foreground-scripts=false"], "checkout")));
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", space.path(`checkout/${packed.filename}`)]);
  cpSync(join(ROOT, "examples"), space.path("user/examples"), { recursive: true });
}, 300_000);

test("the package holds only what it needs", () => {
  const tops = new Set(packed.files.map(({ path }) => path.split("/")[0]));
  expect([...tops].sort()).toEqual(["LICENSE", "README.md", "bin", "corrections", "dist", "package.json", "schemas"]);
});

test("the installed command converts and validates", () => {
  run("npx", ["--no", "ctdconvert", "galaxy", "-i", "examples", "-o", "out", "--validate"]);
  expect(space.list("user/out")).toEqual(["download.xml", "head.xml", "sort.xml"]);
});

test("the example plug-in works with it", () => {
  const args = [
    "--no",
    "--",
    "ctdconvert",
    "--plugin",
    "examples/plugin/markdown.js",
    "markdown",
    "-i",
    "examples/sort.ctd",
    "-o",
    "-",
  ];
  expect(run("npx", args)).toBe(
    "# sort\n\n| Parameter | Kind | Default |\n| --- | --- | --- |\n| keys | text |  |\n| reverse | boolean | false |\n",
  );
  expect(run("npx", [...args, "--with-advanced"])).toContain("| separator |");
});

test("the library and the example plug-in have types", () => {
  space.write(
    "user/use.ts",
    `import { convert, cwl, galaxy, type Tool } from "ctdconvert";
    const ctd = '<tool name="demo"><PARAMETERS/></tool>';
    const tool: Tool = (await convert(ctd, galaxy, { toolProfile: "24.2" })).tool;
    // @ts-expect-error: a profile is text
    export const wrong = () => convert(ctd, galaxy, { toolProfile: 24 });
    console.log(tool.name, (await convert(ctd, cwl, { container: "a" })).text.includes("dockerPull"));`,
  );
  const tsc = [
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--allowJs",
    "--checkJs",
    "--outDir",
    "built",
  ];
  run(process.execPath, [...tsc, "use.ts", "examples/plugin/markdown.js"]);
  expect(run(process.execPath, ["built/use.js"])).toBe("demo true\n");
});
