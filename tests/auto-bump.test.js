import { rmSync } from "node:fs";
import { workspace } from "./support/cli.js";
import { ctd, item } from "./support/ctd.js";

const tool = (name, value, version = "1.0") => ctd(item("n", "int", { value }), { name }).replace("1.0", version);
const macros = (version, more = "") =>
  `<macros><token name="@TOOL_VERSION@">${version}</token><token name="@VERSION_SUFFIX@">0</token>${more}</macros>`;

function suite(files, options = "") {
  const space = workspace({ "ctds/a.ctd": tool("a", 1), "ctds/b.ctd": tool("b", 1), ...files });
  const plain = `galaxy -i ctds -o out --bump-file bump.json${options}`;
  return {
    ...space,
    plain,
    /** Converts, and gives what follows +galaxy in each wrapper. Neither a second run nor a plain one changes more. */
    release() {
      expect(space.run(`${plain} --auto-bump`).status).toBe(0);
      for (const again of [`${plain} --auto-bump`, plain]) expect(space.run(`${again} --check`).status).toBe(0);
      return ["a", "b"].map((name) => /\+galaxy([^"]*)"/.exec(space.read(`out/${name}.xml`))[1]);
    },
  };
}

test("an entry rises with the wrapper, and starts again with the tool's version", () => {
  const space = suite({});
  expect(space.release()).toEqual(["0", "0"]);
  space.write("ctds/a.ctd", tool("a", 2));
  expect(space.release()).toEqual(["1", "0"]);
  expect(JSON.parse(space.read("bump.json"))).toEqual({ a: 1 });
  space.write("ctds/a.ctd", tool("a", 3, "1.1"));
  space.write("ctds/b.ctd", tool("b", 3, "1.1"));
  expect(space.release()).toEqual(["0", "0"]);
  expect(JSON.parse(space.read("bump.json"))).toEqual({ a: 0 });
});

test("the file keeps its other entries and its layout", () => {
  const file = (a, b) =>
    `{\r\n\t"#": "one",\r\n\t"#": "two",\r\n\t"other": 7,\r\n\t"a" : ${a},\r\n\t"b": ${b}\r\n}\r\n`;
  const space = suite({ "bump.json": file('"9"', '"1.2"') });
  expect(space.release()).toEqual(["9", "1.2"]);
  for (const name of ["a", "b"]) space.write(`ctds/${name}.ctd`, tool(name, 2));
  expect(space.run(`${space.plain} --auto-bump --check`).stderr).toContain("bump.json: error: the file is out of date");
  expect(space.read("bump.json")).toBe(file('"9"', '"1.2"'));
  space.release();
  expect(space.read("bump.json")).toBe(file('"9.1"', '"1.3"'));
});

test("a number that was raised by hand is kept, and one that was lost comes back", () => {
  const space = suite({ "bump.json": '{"b": 3}' });
  space.release();
  space.write("ctds/a.ctd", tool("a", 2));
  space.write("bump.json", '{"a": 5}');
  expect(space.release()).toEqual(["5", "3"]);
});

test.each(["macros.xml", "out/macros.xml"])("changes in %s count, and so does its version", (path) => {
  const space = suite({ [path]: macros("1.0") }, ` -m ${path}`);
  expect(space.release()).toEqual(["@VERSION_SUFFIX@", "@VERSION_SUFFIX@"]);
  space.write(path, macros("1.0", '<xml name="requirements"><requirements/></xml>'));
  expect(space.release()).toEqual(["1", "1"]);
  space.write(path, macros("2.0"));
  expect(space.release()).toEqual(["0", "0"]);
});

test("a change in the generated macros counts too", () => {
  const space = suite({ "macros.xml": macros("1.0") }, " -m macros.xml");
  space.release();
  space.write("out/ctdconvert_macros.xml", "<macros/>");
  expect(space.run(`${space.plain} --auto-bump --check`).stderr).toContain("as the macros beside its wrapper change");
  expect(space.release()).toEqual(["1", "1"]);
});

test("a tool that fails keeps its entry", () => {
  const space = suite({ "bump.json": '{"a": 4}' });
  space.release();
  space.write("ctds/a.ctd", "<tool");
  space.write("ctds/b.ctd", tool("b", 2));
  expect(space.run(`${space.plain} --auto-bump`).status).toBe(1);
  expect(JSON.parse(space.read("bump.json"))).toEqual({ a: 4, b: 1 });
});

test.each(["-o out", "-o - --bump-file bump.json"])("it cannot work with %s", (options) => {
  const space = suite({});
  expect(space.run(`galaxy -i ctds/a.ctd --auto-bump ${options}`)).toMatchObject({ status: 2, stdout: "" });
  expect(space.list()).toEqual(["ctds"]);
});

test("a tool is known by its id, whatever its file is called", () => {
  const space = suite({});
  space.release();
  const rename = (from, to, value) => {
    rmSync(space.path(`ctds/${from}.ctd`));
    space.write(`ctds/${to}.ctd`, tool("a", value));
    expect(space.run(`${space.plain} --auto-bump`).status).toBe(0);
    return /\+galaxy([^"]*)"/.exec(space.read(`out/${to}.xml`))[1];
  };
  // The wrappers under the earlier names stay, and the highest of them counts.
  expect([rename("a", "c", 1), rename("c", "d", 2), rename("d", "e", 3)]).toEqual(["0", "1", "2"]);
});

test("nothing is written when a call fails", () => {
  const space = suite({ calls: "a -n 2\nb -n 2\n" }, " --calls calls");
  space.release();
  const files = () => ["bump.json", "out/a.xml", "out/b.xml"].map(space.read);
  const before = files();
  space.write("calls", "a -gone 2\nb -n 3\n");
  const { status, stderr } = space.run(`${space.plain} --auto-bump`);
  expect([status, files()]).toEqual([1, before]);
  expect(stderr).toContain("calls: error: nothing is written");
});

test("a new version that still requires the old one gets a warning", () => {
  const space = suite({});
  const convert = (version) => space.run(`${space.plain} --auto-bump --requirement kit=${version}`).stderr;
  convert("1.0");
  space.write("ctds/a.ctd", tool("a", 1, "1.1"));
  expect(convert("1.0").match(/.*still runs.*/g)).toEqual([expect.stringMatching(/a.xml: warning: .*1\.1.*kit=1\.0/)]);
  space.write("ctds/b.ctd", tool("b", 1, "1.1"));
  expect(convert("1.1")).not.toContain("still runs");
});
