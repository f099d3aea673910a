import { existsSync, rmSync, symlinkSync } from "node:fs";
import { workspace } from "./support/cli.js";
import { ctd } from "./support/ctd.js";
import { xmlTool } from "./support/galaxy-tool.js";

const tool = (name) => ctd([], { name: name.toUpperCase() + name });

/** A suite that was converted before it lost the CTD of c. */
function suite(command = "galaxy") {
  const space = workspace(Object.fromEntries(["a", "b", "c"].map((name) => [`ctds/${name}.ctd`, tool(name)])));
  space.run(`${command} -i ctds -o out`);
  rmSync(space.path("ctds/c.ctd"));
  return space;
}

test.each([
  ["galaxy", "xml"],
  ["cwl", "cwl"],
  ["yaml", "yml"],
  ["schema", "json"],
])("%s loses the wrapper whose CTD is gone", (target, extension) => {
  const space = suite(target);
  const orphan = `out/c.${extension}`;
  expect(space.run(`${target} -i ctds -o out --check`).status).toBe(0);
  const checked = space.run(`${target} -i ctds -o out --prune --check`);
  expect([checked.status, existsSync(space.path(orphan))]).toEqual([1, true]);
  expect(checked.stderr).toContain(`${orphan}: error: its CTD is gone`);

  const { status, stderr } = space.run(`${target} -i ctds -o out --prune --report report.json`);
  expect([status, space.list("out")]).toEqual([0, [`a.${extension}`, `b.${extension}`]]);
  expect(stderr).toContain(`removed: ${orphan}`);
  expect(JSON.parse(space.read("report.json")).outputs).toEqual([{ path: orphan, status: "removed" }]);
});

test("only wrappers of ours, and of this target, go", () => {
  const space = suite("yaml");
  const wrapper = space.read("out/c.yml");
  space.write("out/adopted.yml", wrapper.replace(/^#.*\n/, ""));
  space.write("out/old/c.yml", wrapper);
  symlinkSync("old/c.yml", space.path("out/link.yml"));
  space.run("tpv -i ctds -o out/tpv.yml");
  space.run("cwl -i ctds/a.ctd -o out/x.cwl");
  space.run("yaml -i ctds -o out --prune");
  expect(space.list("out")).toEqual(["a.yml", "adopted.yml", "b.yml", "link.yml", "old", "tpv.yml", "x.cwl"]);
});

describe.each([
  ["input", ["a.xml", "b.xml"]],
  ["tool", ["Aa.xml", "Bb.xml"]],
])("with --name-from %s", (source, kept) => {
  const command = `galaxy --name-from ${source}`;

  test.each(["-i ctds/a.ctd", "-i ctds/a.*", "-i ctds -s skip.txt"])(
    "a CTD that %s leaves out keeps its wrapper",
    (inputs) => {
      const space = suite(command);
      space.write("skip.txt", "Bb");
      expect([space.run(`${command} ${inputs} -o out --prune`).status, space.list("out")]).toEqual([0, kept]);
    },
  );

  test("a CTD that fails keeps its wrapper", () => {
    const space = suite(command);
    space.write("ctds/b.ctd", "<tool");
    expect(space.run(`${command} -i ctds -o out --prune`).status).toBe(1);
    expect(space.list("out")).toEqual(expect.arrayContaining(kept));
  });
});

test.each(["ctds missing/*.ctd", "elsewhere/d.ctd"])("nothing goes with the inputs %s", (inputs) => {
  const space = suite();
  space.write("elsewhere/d.ctd", tool("d"));
  expect(space.run(`galaxy -i ${inputs} -o out --prune`).stderr).toContain("[not-pruned]");
  expect(space.list("out")).toContain("c.xml");
});

test("tool_conf.xml loses the entry, and nothing else", () => {
  const space = suite();
  const conf = (...files) =>
    `<toolbox>\n    <!-- ours -->\n    <section id="category-id-default" name="x">\n${files.map((file) => `        <tool file="${file}.xml"/>\n`).join("")}    </section>\n</toolbox>\n`;
  space.write("conf.xml", conf("mine", "a", "c"));
  space.run("galaxy -i ctds -o out --prune -t conf.xml");
  expect(space.read("conf.xml")).toBe(conf("mine", "a", "b"));
});

test.each(["-o out/a.xml", "-o -"])("%s is no folder to prune", (destination) => {
  const space = suite();
  expect([space.run(`galaxy -i ctds/a.ctd ${destination} --prune`).status, space.list("out").length]).toEqual([2, 3]);
});

test.each(["input", "tool"])("a script keeps its wrapper in a run over CTDs, with --name-from %s", (source) => {
  const command = `galaxy --name-from ${source}`;
  const space = suite(command);
  space.write(
    "ctds/count.py",
    "from galaxygetopt.ggo import GalaxyGetOpt as GGO\nGGO(options=[], outputs=[], defaults={'appid': 'count'})\n",
  );
  space.write("ctds/c.py", "print('no tool')\n");
  space.run(`${command} -i ctds --from getopt -o out`);
  expect(space.run(`${command} -i ctds -o out --prune`).status).toBe(0);
  expect(space.list("out").slice(2)).toEqual(["count.xml"]);
});

test("translations are not pruned", () => {
  const space = workspace({ "tools/a.xml": xmlTool({}) });
  const { status, stderr } = space.run("yaml -i tools --from galaxy -o out --prune");
  expect([status, space.list()]).toEqual([2, ["tools"]]);
  expect(stderr).toContain("--prune never removes a translation");
});
