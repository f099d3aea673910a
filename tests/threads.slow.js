import { spawnSync } from "node:child_process";
import { BIN, fixture, workspace } from "./support/cli.js";
import { xmlTool } from "./support/galaxy-tool.js";

/** Sets the number of cores, holds the first thread back until the others have taken half, and counts what they send. */
const SPY = `const threads = require("node:worker_threads");
const cores = Number(process.env.CORES);
if (threads.isMainThread) {
  require("node:os").availableParallelism = () => cores;
  const { add } = Atomics;
  Atomics.add = (counter, ...rest) => {
    for (let tries = 0; cores > 1 && Atomics.load(counter, 0) < 50 && tries < 6000; tries++)
      Atomics.wait(counter, 0, Atomics.load(counter, 0), 10);
    return add(counter, ...rest);
  };
  threads.Worker = class extends threads.Worker {
    constructor(...args) {
      super(...args);
      this.on("message", ({ inputs }) => console.log(inputs.length));
      this.on("error", (error) => console.error(error));
    }
  };
} else if (process.env.CRASH) threads.parentPort.postMessage = () => process.exit(1);`;

const tools = Array.from({ length: 100 }, (_, index) => [
  `ctds/${String(index).padStart(3, "0")}.ctd`,
  fixture("ctd/PeakSifter.ctd").replaceAll("PeakSifter", `Sifter${index % 99}`),
]);
const space = workspace({
  ...Object.fromEntries(tools),
  "ctds/001_broken.ctd": "<tool",
  "ctds/002_excused.ctd": "",
  "ctds/003_wrapper.ctd": xmlTool({}),
  "skip.txt": "Sifter4\n002_excused\nSiftr5\n",
  "hardcoded.json": JSON.stringify({ smooth: [{ value: false, tools: ["Sifter6"] }], smoth: [{ value: 1 }] }),
  "spy.cjs": SPY,
});

function convert(args, env) {
  const out = workspace();
  const options = ["-i", space.path("ctds"), "-s", space.path("skip.txt"), "-p", space.path("hardcoded.json")];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [
      "-r",
      space.path("spy.cjs"),
      BIN,
      ...args.split(" "),
      ...options,
      "-o",
      "./",
      "--report",
      "report.json",
      "--verbose",
    ],
    { cwd: out.root, env: { ...process.env, ...env }, encoding: "utf8" },
  );
  const files = Object.fromEntries(out.list().map((name) => [name, out.read(name)]));
  const byOthers = (stdout.match(/\d+/g) ?? []).reduce((sum, count) => sum + Number(count), 0);
  return { byOthers, result: { status, stderr, files } };
}

test.each(["galaxy -t tool_conf.xml --shed my-team --id-prefix my_", "cwl", "yaml", "schema", "tpv"])(
  "%s gives the same in several threads as in one",
  (args) => {
    const [alone, shared] = [convert(args, { CORES: "1" }), convert(args, { CORES: "3" })];

    expect(shared.result).toEqual(alone.result);
    expect(alone.byOthers).toBe(0);
    expect(shared.byOthers).toBeGreaterThan(40);
    expect(alone.result.stderr).toMatch(/smoth \(did you mean smooth\?\).*001_broken.ctd.*\[malformed-xml\]/s);
  },
);

test("a thread that ends without an answer costs nothing", () => {
  const crashed = convert("galaxy", { CORES: "2", CRASH: "yes" });
  expect(crashed).toEqual(convert("galaxy", { CORES: "1" }));
  expect(Object.keys(crashed.result.files)).toHaveLength(100);
});
