import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, statSync, symlinkSync, watch } from "node:fs";
import { BIN, fixture, workspace } from "./support/cli.js";
import { ctd, item } from "./support/ctd.js";

const good = ctd(item("n", "int", { value: "1", tags: "prints-result" }));
const doubtful = ctd(item("n", "int", { value: "x", tags: "prints-result" }));

describe("usage", () => {
  test.each([
    "",
    "nonsense",
    "galaxy",
    "galaxy -i a.ctd",
    "galaxy -i a.ctd -o o --nonsense",
    "cwl -i a.ctd -o o --dialect x",
    "cwl -i a.ctd -o o --requirement =1",
    "cwl -i a.ctd b.ctd -o -",
    "galaxy -i a.ctd -o - -t conf.xml",
  ])("%j exits with 2", (args) => {
    expect(workspace({ "a.ctd": good, "b.ctd": good }).run(args.split(" ").filter(Boolean)).status).toBe(2);
  });

  test("takes CTDConverter's spellings", () => {
    const space = workspace({ "a.ctd": good });
    expect(space.run("Galaxy -i=a.ctd -o=out/ -a -o=1").status).toBe(0);
    expect(space.read("out/a.xml")).toContain("\n    -o=1\n");
  });

  test.each(["-v", "galaxy --version"])("%s", (args) => {
    expect(workspace().run(args)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
  });

  test.each(["", "galaxy ", "cwl ", "yaml ", "schema ", "tpv ", "validate ", "inspect "])(
    "%s--help ends with examples",
    (command) => {
      expect(workspace().run(`${command}--help`).stdout).toMatch(/\nExamples:\n( {2}ctdconvert .*\n)+$/);
    },
  );
});

describe("destinations", () => {
  test.each([
    ["-i a.ctd -o new/x.txt", "new", ["x.txt"]],
    ["-i a.ctd --output new/", "new", ["a.xml"]],
    ["-i a.ctd -o in", "in", ["a.xml", "b.ctd"]],
    ["-i a.ctd -i in/b.ctd ./a.ctd -o new", "new", ["a.xml", "b.xml"]],
    ["-i in -o new --name-from tool -m", "new", ["_._.._up.xml"]],
  ])("%s", (args, folder, names) => {
    const space = workspace({ "a.ctd": good, "in/b.ctd": ctd([], { name: "../../up" }) });
    expect(space.run(`galaxy ${args}`).status).toBe(0);
    expect(space.list(folder)).toEqual(names);
  });

  test("pipes", () => {
    const space = workspace({ "a.ctd": good });
    space.run("cwl -i a.ctd -o a.cwl");
    expect(space.run("cwl -i - -o -", { input: good }).stdout).toBe(space.read("a.cwl"));
  });

  test.each([
    "-i x/a.ctd y/a.ctd b.ctd -o out",
    "-i x/a.ctd b.ctd -o out --name-from tool",
    "-i b.ctd -o b.ctd",
    "-i b.ctd -o link.xml",
    "-i b.ctd -o list -s list",
    "-i b.ctd -o out/ --report b.ctd",
    "-i b.ctd -o out/ -m x/b.xml",
  ])("%s is refused before anything is written", (args) => {
    const space = workspace({ "x/a.ctd": good, "y/a.ctd": good, "b.ctd": good, list: "", "x/b.xml": "<macros/>" });
    symlinkSync("b.ctd", space.path("link.xml"));
    expect(space.run(`galaxy ${args}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("[output-conflict]"),
    });
    expect([space.list(), space.read("b.ctd"), space.read("list")]).toEqual([
      ["b.ctd", "link.xml", "list", "x", "y"],
      good,
      "",
    ]);
  });
});

describe("failures", () => {
  const files = { "a.ctd": good, "b.ctd": "<", "c.ctd": good, "d.ctd": "" };

  test("cost no other file", () => {
    const space = workspace(files);
    const { status, stderr } = space.run("cwl -i . -o out --container debian");
    expect([status, space.list("out")]).toEqual([1, ["a.cwl", "c.cwl"]]);
    expect(stderr).toMatch(/^b.ctd:.*\nd.ctd:.*\n2 tools converted, 2 failed; files: 2 written\n$/);
  });

  test("stop the run with --fail-fast", () => {
    const space = workspace(files);
    expect(space.run("cwl -i . -o out --fail-fast").stderr).not.toContain("d.ctd");
    expect(space.list("out")).toEqual(["a.cwl"]);
  });

  test("are in the report", () => {
    const space = workspace({ "a.ctd": doubtful, "b.ctd": "<" });
    space.run("cwl -i b.ctd a.ctd -o out --report report.json");
    expect(JSON.parse(space.read("report.json"))).toMatchObject({
      ok: false,
      inputs: [
        {
          input: "a.ctd",
          status: "converted",
          outputs: [{ path: "out/a.cwl", status: "written" }],
          diagnostics: [{ code: "invalid-default", severity: "warning", line: 3, parameter: "n" }],
        },
        { input: "b.ctd", status: "failed", outputs: [], diagnostics: [{ code: "malformed-xml" }] },
      ],
    });
  });
});

describe("writing", () => {
  test("an unchanged file is not touched, and a changed one keeps its mode and link", () => {
    const space = workspace({ "a.ctd": good, real: "old" });
    chmodSync(space.path("real"), 0o750);
    symlinkSync("real", space.path("a.cwl"));
    space.run("cwl -i a.ctd -o a.cwl");
    const { ino, mtimeMs, mode } = statSync(space.path("real"));
    expect(space.run("cwl -i a.ctd -o a.cwl").stderr).toContain("1 unchanged");
    expect(statSync(space.path("real"))).toMatchObject({ ino, mtimeMs });
    expect([mode & 0o777, lstatSync(space.path("a.cwl")).isSymbolicLink()]).toEqual([0o750, true]);
  });

  test("output does not depend on locale, time zone or order", () => {
    const space = workspace({ "I.ctd": fixture("ctd/PeakSifter.ctd"), "i2.ctd": good, "ä.ctd": good });
    space.run("galaxy -i I.ctd i2.ctd ä.ctd -o one -t one/conf");
    space.run("galaxy -i ä.ctd i2.ctd I.ctd -o two -t two/conf", {
      env: { LC_ALL: "tr_TR.UTF-8", TZ: "Pacific/Kiritimati" },
    });
    const contents = (folder) => space.list(folder).map((name) => space.read(`${folder}/${name}`));
    expect(contents("two")).toEqual(contents("one"));
    expect(contents("two")).toHaveLength(4);
  });

  test("running out of room leaves the previous file whole", () => {
    const space = workspace({ "a.ctd": fixture("ctd/PeakSifter.ctd"), "out/a.xml": "previous" });
    const script = 'ulimit -f 1; exec "$0" "$1" galaxy -i a.ctd -o out';
    const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, BIN], {
      cwd: space.root,
      encoding: "utf8",
    });
    expect([status, space.list("out"), space.read("out/a.xml")]).toEqual([1, ["a.xml"], "previous"]);
    expect(stderr).toMatch(/^out\/a.xml: error: cannot be written/m);
  });

  test("so does a read-only folder", () => {
    const space = workspace({ "a.ctd": good, "out/a.xml": "previous" });
    chmodSync(space.root, 0o755);
    chmodSync(space.path("out"), 0o555);
    // Root may write anywhere, so it gives that up once the program is loaded.
    space.write(
      "unprivileged.mjs",
      'export default { name: "x", description: "", extension: ".xml", emit() { if (process.getuid() === 0) process.setuid(65534); return { text: "new" }; } };',
    );
    const { status, stderr } = space.run("--plugin unprivileged.mjs x -i a.ctd -o out");
    chmodSync(space.path("out"), 0o755);
    expect([status, space.list("out"), space.read("out/a.xml")]).toEqual([1, ["a.xml"], "previous"]);
    expect(stderr).toContain("out/a.xml: error: cannot be written: permission is denied");
  });

  test("so does Ctrl-C", async () => {
    const names = Array.from({ length: 1500 }, (_, index) => `t${index}`);
    const space = workspace(
      Object.fromEntries(
        names.flatMap((name) => [
          [`in/${name}.ctd`, good],
          [`out/${name}.cwl`, "previous"],
        ]),
      ),
    );
    const child = spawn(process.execPath, [BIN, "cwl", "-i", "in", "-o", "out"], { cwd: space.root });
    const watcher = watch(space.path("out")).once("change", () => child.kill("SIGINT"));
    const [, signal] = await once(child, "exit");
    watcher.close();
    expect([signal, space.list("out").length]).toEqual(["SIGINT", names.length]);
    const contents = new Set(names.map((name) => space.read(`out/${name}.cwl`)));
    expect(contents).toEqual(new Set(["previous", space.run("cwl -i in/t0.ctd -o -").stdout]));
  });
});

describe("for CI", () => {
  test("--check shows what is stale and writes nothing", () => {
    const space = workspace({ "a.ctd": good });
    expect(space.run("cwl -i . -o out --check")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("out/a.cwl: error: the file is missing"),
    });
    expect(space.list()).toEqual(["a.ctd"]);
    space.run("cwl -i . -o out");
    expect(space.run("cwl -i . -o out --check").status).toBe(0);
    space.write("a.ctd", good.replace('value="1"', 'value="2"'));
    expect(space.run("cwl -i . -o out --check")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("-    default: 1\n+    default: 2"),
    });
    expect(space.read("out/a.cwl")).toContain("default: 1");
  });

  test("warnings are grouped, and --strict fails on them", () => {
    const space = workspace(Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`${n}.ctd`, doubtful])));
    const run = (flags) => space.run(`cwl -i . -o out --container debian${flags}`);
    expect(run("")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^(\d.ctd:3: warning: .*\n){3}.*and 2 more.*\n5 tools converted.*5 warnings\n$/),
    });
    expect(run(" --quiet")).toMatchObject({ status: 0, stderr: "" });
    expect(run(" --verbose").stderr).toMatch(/unchanged: out\/5.cwl.*5.ctd:3: warning/s);
    expect(run(" --strict").status).toBe(1);
  });

  test("progress and colour are for terminals, and NO_COLOR is honoured", () => {
    const space = workspace({ "a.ctd": doubtful, "b.ctd": good, "tty.cjs": "process.stderr.isTTY = true;" });
    const marks = (env) => ["\r", "\x1b["].map((mark) => space.run("cwl -i . -o out", { env }).stderr.includes(mark));
    const NODE_OPTIONS = "--require ./tty.cjs";
    expect([marks({}), marks({ NODE_OPTIONS }), marks({ NODE_OPTIONS, NO_COLOR: "1" })]).toEqual([
      [false, false],
      [true, true],
      [true, false],
    ]);
  });
});

test("a folder's links are followed, once", () => {
  const space = workspace({ "real (1)/a.ctd": good, "in/b.ctd": good });
  symlinkSync("../real (1)", space.path("in/linked"));
  symlinkSync("../in", space.path("real (1)/back"));
  expect(space.run(["cwl", "-i", "in", "real (1)/*.ctd", "-o", "out"]).status).toBe(0);
  expect(space.list("out")).toEqual(["a.cwl", "b.cwl"]);
});

test("a suite's one file is not replaced by one that lacks a tool", () => {
  const space = workspace({ "a.ctd": good, "b.ctd": "", "tpv.yml": "whole" });
  expect(space.run("tpv -i . -o tpv.yml")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("[incomplete-suite]"),
  });
  expect(space.read("tpv.yml")).toBe("whole");
});

test("a run that breaks off writes its report, but not onto a file that it has yet to read", () => {
  const space = workspace({ "in/a.ctd": good, "r.json": '{"reportVersion": 1}' });
  for (const report of ["in/a.ctd", "r.json"]) space.run(`cwl -i in -o out -p gone --report ${report}`);
  expect([space.read("in/a.ctd"), JSON.parse(space.read("r.json")).ok]).toEqual([good, false]);
});

test("--check says when only line ends differ", () => {
  const space = workspace({ "a.ctd": good });
  space.write("a.cwl", space.run("cwl -i a.ctd -o -").stdout.replaceAll("\n", "\r\n"));
  expect(space.run("cwl -i a.ctd -o a.cwl --check")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("only the line ends differ"),
  });
});
