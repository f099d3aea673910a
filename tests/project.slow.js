import { chmodSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { galaxy } from "../dist/index.js";
import { fixture, fixturePath, ROOT, workspace } from "./support/cli.js";
import { convertWith, ctd, item, openmsCtd, select } from "./support/ctd.js";
import { DIALECT_CTDS } from "./support/dialect-ctds.js";

const tool = (name, value = 1) => ctd([item("n", "int", { value }), item("debug", "bool")], { name });
const statuses = (report) =>
  new Set([...report.inputs, report].flatMap(({ outputs }) => outputs.map(({ status }) => status)));

describe("init --program", () => {
  /** Programs of two families, which describe themselves with the CTD that lies beside them. */
  function installed() {
    const space = workspace({
      "bin/One": '#!/bin/sh\n[ "$1" = --write-ctd ] && cp "$0.xml" "$2"\nexit 5\n',
      "bin/two": '#!/bin/sh\n[ "$*" = "--export-help ctd" ] && cat "$0.xml"\n',
      "bin/mute": "#!/bin/sh\necho usage\n",
      "bin/One.xml": tool("One"),
      "bin/two.xml": tool("second"),
    });
    for (const name of ["One", "two", "mute"]) chmodSync(space.path(`bin/${name}`), 0o755);
    const env = { ...process.env, PATH: `${space.path("bin")}:${process.env.PATH}` };
    return { ...space, run: (args) => space.run(args, { env }) };
  }

  test("a new suite starts on best practice, and a program that fails costs no other", () => {
    const space = installed();
    const { status, stderr } = space.run("init --program One two mute absent --requirement My-Kit=1 --shed team");
    expect([status, space.read("ctds/One.ctd"), space.read("ctds/two.ctd")]).toEqual([1, tool("One"), tool("second")]);
    expect(stderr).toMatch(/absent: error: it is not installed.*\nmute: error: it writes no CTD/);
    expect(stderr).toContain('two wrote this CTD, but by it the wrappers run "second"');
    expect(parse(space.read("ctdconvert.yaml"))).toMatchObject({ version: 1, "batch-inputs": true });

    expect(space.run("build").status).toBe(0);
    const wrapper = space.read("galaxy/One.xml");
    expect(select(wrapper, "/tool/@id | //import")).toEqual(["my_kit_one", "macros.xml", "ctdconvert_macros.xml"]);
    expect(wrapper).not.toContain("debug");
    expect([space.list("cwl"), parse(space.read("galaxy/.shed.yml")).owner]).toEqual([["One.cwl", "two.cwl"], "team"]);
  });

  test("a new release replaces only the CTDs that nobody edited", () => {
    const space = installed();
    space.run("init --program One two --shed team --requirement kit=1");
    const project = `${space.read("ctdconvert.yaml")}# mine\n`;
    space.write("ctdconvert.yaml", project);
    space.write("ctds/two.ctd", tool("edited"));
    space.write("bin/One.xml", tool("One", 2));
    expect(space.run("init --program --shed team").stderr).toMatch(
      /ctds\/two.ctd: error: it was edited after two.*update requirement in/s,
    );
    expect(space.run("init --program One --shed other").stderr).toContain("is never replaced. Set shed in it.");
    expect(["ctds/One.ctd", "ctds/two.ctd", "ctdconvert.yaml"].map(space.read)).toEqual([
      tool("One", 2),
      tool("edited"),
      project,
    ]);
    rmSync(space.path("bin/One"));
    expect(space.run("init --program").stderr).toContain("If the suite no longer has it, remove ctds/One.ctd.");
  });
});

test("init writes nothing with an option that a build would refuse", () => {
  const space = workspace({ "a.ctd": tool("a") });
  expect([space.run("init -i a.ctd --shed No").status, space.list()]).toEqual([2, ["a.ctd"]]);
  expect(space.run("init -i a.ctd -o out").stderr).toContain("Each target is written into a folder of its name");
  expect(space.run("build --shed team").stderr).toContain("Set shed in ctdconvert.yaml");
});

test("with --keep-names, a build gives the wrappers of the conversion, which takes nothing from the project", () => {
  const hardcoded = '{"n": [{"value": 3}]}';
  const space = workspace({ "ctds/a.ctd": tool("Aa"), "hardcoded.json": hardcoded });
  expect(space.run("init --keep-names --id-prefix My_").stderr).toContain("It uses the hardcoded.json that was here.");
  space.run("build");
  const plain = (options) => space.run(`galaxy -i ctds/a.ctd -o -${options}`).stdout;
  expect([space.read("hardcoded.json"), space.read("galaxy/a.xml")]).toEqual([
    hardcoded,
    plain(" --id-prefix My_ -p hardcoded.json"),
  ]);
  expect(select(plain(""), "/tool/@id")).toEqual(["Aa"]);
});

test("once the calls were run, a build changes nothing and needs no tool", () => {
  const space = workspace({
    "ctds/stamp.ctd": fixture("calls/stamp.ctd"),
    "tests/calls.txt": "stamp -in a.txt -out o.txt\n",
    "tests/a.txt": "alpha\n".repeat(200_000),
  });
  space.run("init --calls tests/calls.txt --shed team");
  const env = { ...process.env, PATH: `${fixturePath("calls")}:${process.env.PATH}` };
  const first = space.run("build --run", { env });
  expect([first.status, first.stderr.match(/^1 test; .*/gm)]).toEqual([0, ["1 test; every tool has one"]]);
  expect(first.stderr.match(/over 1 MB.*/g)).toEqual([expect.stringContaining("a.txt (1.1 MB)")]);
  expect(select(space.read("galaxy/stamp.xml"), "//test/output/@file")).toHaveLength(1);

  const { status } = space.run("build --check --report report.json", { cwd: space.path("tests"), env: { PATH: "" } });
  expect([status, statuses(JSON.parse(space.read("tests/report.json")))]).toEqual([0, new Set(["unchanged"])]);
});

test("a build prunes, and raises the version of what changed", () => {
  const space = workspace({ "ctds/a.ctd": tool("a"), "ctds/b.ctd": tool("b") });
  space.run("init");
  space.run("build");
  rmSync(space.path("ctds/b.ctd"));
  space.write("ctds/a.ctd", tool("a", 2));
  expect([space.run("build --check").status, space.list("cwl")]).toEqual([1, ["a.cwl", "b.cwl"]]);
  expect([space.run("build").status, space.list("cwl")]).toEqual([0, ["a.cwl"]]);
  expect(select(space.read("galaxy/a.xml"), "/tool/@version")).toEqual(["@TOOL_VERSION@+galaxy1"]);
});

test("a plug-in is a target, with its own options", () => {
  const space = workspace({ "suite/ctds/a.ctd": ctd(item("deep", "int", { advanced: true })) });
  cpSync(join(ROOT, "examples/plugin/markdown.js"), space.path("suite/markdown.mjs"));
  space.run("init --plugin markdown.mjs --with-advanced", { cwd: space.path("suite") });
  expect(space.run("build suite --target markdown").status).toBe(0);
  expect([space.read("suite/markdown/a.md"), space.list("suite")]).toEqual([
    expect.stringContaining("| deep |"),
    expect.not.arrayContaining(["galaxy"]),
  ]);
});

test("diff, job, inspect and validate take from the project what they are not given", () => {
  const space = workspace({
    "ctdconvert.yaml": "version: 1\ninput: ctds\nid-prefix: my_\nhardcoded-parameters: p.json\n",
    "p.json": '{"n": [{"CTD:name": "count"}]}',
    "ctds/a.ctd": tool("a"),
    "next/a.ctd": tool("a", 2),
    "next/request.json": '{"count": 5}',
  });
  const run = (args) => space.run(args, { cwd: space.path("next") });
  expect(JSON.parse(run("diff ../ctds . --json").stdout).changes).toMatchObject([{ tool: "my_a", name: "count" }]);
  expect(JSON.parse(run("diff ../ctds . --json --id-prefix x_").stdout).changes).toMatchObject([{ tool: "x_a" }]);
  expect(JSON.parse(run("job --for cwl -- a -n 4").stdout)).toEqual({ count: 4 });
  expect(JSON.parse(run("inspect --json").stdout).children[0]).toMatchObject({ name: "count", default: ["1"] });
  const validate = (more) => run(`validate a.ctd --request request.json${more}`).status;
  expect([validate(""), validate(" --no-project")]).toEqual([0, 1]);
});

test("--no-debug-fields leaves no field for debugging, but one that the maintainer has an entry for", async () => {
  const members = [item("debug", "int", { value: 0 }), item("log", "string"), item("n", "int")];
  const text = openmsCtd([...members, ...["no_progress", "test"].map((name) => item(name, "bool", { value: false }))]);
  const fields = async (files, type = "not(@type = 'hidden')") =>
    select(
      (await convertWith(text, galaxy, files, { noDebugFields: true })).text,
      `//inputs//param[${type}]/@argument`,
    );
  expect([await fields({}), await fields({}, "@type = 'hidden'")]).toEqual([["-n"], ["-test"]]);
  expect(await fields({ hardcodedParameters: { debug: [{ "CTD:default": 1 }] } })).toEqual(["-n", "-debug"]);
});

test("a suite's citation is given once, and SeqAn's ships", async () => {
  const cited = async (name) =>
    select(
      (await convertWith(DIALECT_CTDS.seqan(name, [item("n", "int")]), galaxy, {}, { citation: ["10.1000/1"] })).text,
      "//citation",
    );
  expect(await cited("Alf")).toEqual(["10.1016/j.jbiotec.2017.07.017", "10.1000/1"]);
  expect(await cited("Other")).toEqual(["10.1000/1"]);
});

test("an extension that ends in a dot is named", async () => {
  const { diagnostics } = await convertWith(tool("a"), galaxy, { formatsFile: "tsv tabular\ntxt.\n" });
  expect(diagnostics.filter(({ file }) => file === "formatsFile")).toMatchObject([
    { line: 2, message: expect.stringContaining("ends in a dot") },
  ]);
});
