import { Ajv2020 } from "ajv/dist/2020.js";
import { parse } from "yaml";
import { fixture, fixturePath, workspace } from "./support/cli.js";
import { ctd, item } from "./support/ctd.js";

const sifter = { "a.ctd": fixture("ctd/PeakSifter.ctd") };
const valid = {
  in: [
    { src: "hda", id: "1" },
    { src: "url", url: "s3://bucket/a", ext: "mzml" },
  ],
  algorithm: { "2d": { max_gap: 10 } },
};

test("the request schema compiles strictly, and follows the customization", () => {
  const space = workspace({ ...sifter, fixed: "tag x" });
  const accepts = new Ajv2020({ allowUnionTypes: true }).compile(
    JSON.parse(space.run("schema -i a.ctd -o - -p fixed").stdout),
  );
  expect([valid, { ...valid, tag: "y" }, {}].map((request) => accepts(request))).toEqual([true, false, false]);
});

describe("validate", () => {
  test.each([
    [{ in: undefined }, "in: it is required"],
    [{ in: "file.mzML" }, "in: it is no reference to data"],
    [{ in: [{ src: "url", url: "s3://a" }] }, 'in: a URL needs "ext"'],
    [{ in: { src: "hda", id: 1 } }, '"id" is the encoded id'],
    [{ enzime: "Trypsin" }, "enzime: there is no such parameter (did you mean enzyme?)"],
    [{ max_gap: 1 }, "did you mean algorithm|2d|max_gap"],
    [
      { enzyme: "trypsin" },
      'enzyme: "trypsin" is not a choice (did you mean Trypsin?). Use one of "Trypsin", "Trypsin/P"',
    ],
    [{ mods: ["x"] }, 'mods: "x" is not a choice'],
    [
      { algorithm: { "2d": { max_gap: 11 } } },
      "algorithm|2d|max_gap: 11 is out of range. It must be at least 1 and at most 10.",
    ],
    [{ smooth: "true" }, 'smooth: "true" has the wrong type. It must be boolean.'],
    [{ charges: "1 9" }, "charges: 9 is out of range"],
  ])("%j", (change, message) => {
    const { status, stderr } = workspace({ ...sifter, r: JSON.stringify({ ...valid, ...change }) }).run(
      "validate -i a.ctd --request r",
    );
    expect([status, stderr.trim().split("\n").length]).toEqual([1, 1]);
    expect(stderr).toContain(message);
  });

  test.each([
    [{ on: true, debug: 1, note: "x" }, ""],
    [{ on: "yes" }, '"yes" is not a choice. Use one of false, true.'],
    [{ debug: 1 }, "it is hidden. Set more|on to true."],
  ])("knows a macro's switch and own fields: %j", (more, message) => {
    const macros = `<macros><xml name="adv_opts_macro"><conditional name="more"><param name="on" type="boolean"/>
      <when value="true"><param name="note" type="text"/><yield/></when><when value="false"/></conditional></xml></macros>`;
    const space = workspace({ ...sifter, macros, r: JSON.stringify({ ...valid, more }) });
    expect(space.run("validate -i a.ctd --request r -m macros")).toMatchObject({
      status: message ? 1 : 0,
      stderr: expect.stringContaining(message),
    });
  });

  test("knows the choices of a selector whose options come from another macro", () => {
    const macros = `<macros><xml name="adv_opts_macro"><conditional name="more">
      <param name="show" type="select"><expand macro="options"/></param>
      <when value="no"/><when value="yes"><yield/></when></conditional></xml></macros>`;
    const space = workspace({ ...sifter, macros, r: JSON.stringify({ ...valid, more: { show: "no" } }) });
    expect(space.run("validate -i a.ctd --request r -m macros").stderr).toBe("r is valid\n");
  });

  test("takes YAML, and answers in JSON", () => {
    const space = workspace({ ...sifter, "r.yml": "in: {src: hdca, id: abc}\nadv_opts_cond: {debug: 1}\n" });
    const { status, stdout } = space.run([
      "validate",
      "-i",
      "a.ctd",
      "--request",
      "r.yml",
      "--json",
      "-m",
      fixturePath("suite/macros_conditional.xml"),
    ]);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { valid: false, problems: [{ path: "adv_opts_cond|debug", message: expect.stringContaining("hidden") }] },
    ]);
    space.write("r.yml", "in: {src: hdca, id: abc}\n");
    expect(space.run("validate -i a.ctd --request r.yml").status).toBe(0);
  });

  test.each([
    ["a: *x", "r:1:4: error: the alias *x has no anchor"],
    ["in: &x [*x]", "r:1:9: error: the alias *x is part of its own value"],
    [`a: &x [1]\nb: [${"*x, ".repeat(200)}]`, "r:1:1: error: its aliases and merges cannot be expanded"],
  ])("blames the request for its aliases (%#)", (r, message) => {
    const { status, stderr } = workspace({ ...sifter, r }).run("validate -i a.ctd --request r");
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  test("without a request checks the CTDs, and writes nothing", () => {
    const space = workspace({ "bad.ctd": ctd(item("x", "colour")) });
    expect(space.run(["validate", "-i", fixturePath("ctd")]).status).toBe(0);
    expect(space.run("validate -i bad.ctd")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("bad.ctd:3: error"),
    });
    expect(space.list()).toEqual(["bad.ctd"]);
  });
});

test("tpv gives cores only to tools that can use them, under keys that match no other tool", () => {
  const threads = (restrictions = "") => item("threads", "int", { restrictions });
  const space = workspace({
    "a.ctd": ctd(threads(), { name: "Link" }),
    "b.ctd": ctd([], { name: "Link.QT" }),
    "c.ctd": ctd(threads("1:2"), { name: "Two" }),
    "d.ctd": ctd(threads(), { name: "Fixed" }),
    fixed: "threads 3 Fixed",
  });
  const { tools } = parse(space.run("tpv -i . -o - --cores 8 -p fixed").stdout);
  const coresOf = (id) =>
    Object.entries(tools).flatMap(([key, { cores = 1 }]) => (new RegExp(`^${key}`).test(id) ? cores : []));
  const ids = [
    "Link",
    "shed.org/repos/me/suite/Link/1.0+galaxy0",
    "Link.QT",
    "LinkxQT",
    "shed.org/repos/me/Link/Other/1",
    "Two",
    "Fixed",
  ];
  expect(ids.map(coresOf)).toEqual([[8], [8], [1], [], [], [2], [3]]);
});

test("inspect explains a tool", () => {
  const space = workspace(sifter);
  const { stdout } = space.run("inspect a.ctd");
  expect(stdout).toMatch(/Dialect: openms/);
  expect(stdout).toMatch(/\nkeep_all +flag +false +parameter file\n/);
  expect(stdout).toMatch(
    /PeakSifter \\\n +-ini PeakSifter.parameters.ini \\\n +-in <in>... \\\n +\[-adducts <adducts>\]/,
  );
  expect(JSON.parse(space.run("inspect a.ctd --json").stdout).name).toBe("PeakSifter");
});

describe("plug-ins", () => {
  const plugin = (body) => `export default { name: "x", description: "", extension: ".x", ${body} };`;

  test("are found as packages, and listed in --help", () => {
    const space = workspace({
      ...sifter,
      "node_modules/pack/package.json": '{"type": "module", "exports": {"import": "./main.js"}}',
      "node_modules/pack/main.js": plugin(
        'options: { myWord: { value: "w", description: "" } }, emit: (_, { myWord }) => ({ text: myWord })',
      ),
    });
    expect(space.run("x --plugin pack -i a.ctd -o - --my-word hello").stdout).toBe("hello");
    expect(space.run("--plugin pack --help").stdout).toMatch(/\n {2}x /);
  });

  test("may have a switch that starts with no", () => {
    const code = plugin('options: { noHead: { description: "" } }, emit: (_, { noHead }) => ({ text: `${noHead}` })');
    expect(workspace({ ...sifter, "p.mjs": code }).run("--plugin p.mjs x -i a.ctd -o - --no-head").stdout).toBe("true");
  });

  test.each([
    ["export default 1;", 2, "this is no plug-in"],
    [plugin('emit: () => "text"'), 1, "emit() has to return { text }"],
    ["export default {", 2, "cannot be loaded"],
    [plugin('emit() { throw new Error("boom"); }'), 1, "a.ctd: error: the conversion failed: boom"],
  ])("%s fails clearly", (code, status, message) => {
    expect(workspace({ ...sifter, "p.mjs": code }).run("--plugin p.mjs x -i a.ctd -o -")).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });
});
