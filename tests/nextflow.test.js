import { parse } from "yaml";
import { nextflow } from "../dist/index.js";
import { workspace } from "./support/cli.js";
import { convertWith, ctd, item, list, openmsCtd } from "./support/ctd.js";

const input = (name, more) => item(name, "input-file", { required: "true", supported_formats: "*.fa", ...more });
const output = (name, more) => item(name, "output-file", { required: "true", supported_formats: "*.tsv", ...more });
const FILES = [input("in"), output("out")];

async function moduleOf(text, hardcodedParameters = {}, options = {}) {
  const { text: main, files } = await convertWith(text, nextflow, { hardcodedParameters }, options);
  const [meta, environment] = files.map((file) => parse(file.text));
  return { main, meta, environment };
}

test("a module has its directives, and documents the options that it does not wire", async () => {
  const mode = item("mode", "string", { value: "no", restrictions: "no,1:30", description: "How" });
  const options = { requirement: ["demo=1.0"], container: "docker://demo:1", authors: ["@wren"] };
  const { main, meta, environment } = await moduleOf(openmsCtd([...FILES, mode]), {}, options);
  expect(main).toMatch(/^process DEMO \{.*conda "\$\{moduleDir\}\/environment.yml"\n {4}container 'demo:1'/ms);
  expect(main).not.toMatch(/-mode|-ini/);
  expect(environment).toEqual({ channels: ["conda-forge", "bioconda"], dependencies: ["demo=1.0"] });
  expect(meta.extra_args).toEqual([
    { option: "-mode", description: "How", type: "string", default: "no", choices: ["no", "1:30"] },
  ]);
  expect([Object.keys(meta.output), meta.authors]).toEqual([["out", "other_files", "versions_demo"], ["@wren"]]);
});

test("the main input comes first, and a program is typed like an option", async () => {
  const java = input("java", { tags: "is_executable", value: "java" });
  const { meta } = await moduleOf(
    openmsCtd([input("database"), java, list("in", "input-file", [], { required: "true" })]),
  );
  expect(meta.input.map((tuple) => tuple.flatMap(Object.keys))).toEqual([
    ["meta", "in_file"],
    ["meta2", "database"],
  ]);
  expect(meta.extra_args.map(({ option }) => option)).toEqual(["-java"]);
});

test("outputs that may end alike get patterns that tell them apart", async () => {
  const outputs = [
    ["a", "*.xml"],
    ["b", "*.pep.xml"],
    ["c", "*.tsv"],
    ["d", ""],
  ];
  const { meta } = await moduleOf(ctd(outputs.map(([name, supported_formats]) => output(name, { supported_formats }))));
  const patterns = outputs.map(([name]) => Object.keys(meta.output[name][0][1])[0]);
  expect(patterns).toEqual(["*.a.xml", "*.b.pep.xml", "*.tsv", "d/*"]);
});

test("a default is sent only where the program may lack it", async () => {
  const members = [...FILES, item("n", "int", { value: "3" })];
  const sent = async (...given) => /'-n' in typed \? '' : '(.*)'/.exec((await moduleOf(...given)).main)?.[1];
  expect(await sent(openmsCtd(members))).toBeUndefined();
  expect(await sent(ctd(members))).toBe("-n 3");
  expect(await sent(openmsCtd(members), { n: [{ "CTD:default": "5" }] })).toBe("-n 5");
});

test("a hardcoded flag goes into a parameter file, and cannot be typed as well", async () => {
  const { main } = await moduleOf(openmsCtd([...FILES, item("test", "bool")]), { test: [{ value: "true" }] });
  expect(main).toContain('<ITEM name="test" type="string" value="true"/>');
  expect(main).toContain("-ini inputs/parameters.ini");
  expect(main).toContain("typed.intersect(['-test', '-ini'])");
});

test("tools with one id get folders named after their files", () => {
  const space = workspace({
    "in/One.ctd": ctd(FILES),
    "in/Two.ctd": ctd(FILES),
    "in/3.ctd": ctd(FILES, { name: "A b" }),
  });
  const { status, stderr } = space.run("nextflow -i in -o modules --prune");
  expect([status, space.list("modules")]).toEqual([0, ["a_b", "one", "two"]]);
  expect(space.list("modules/one")).toEqual(["environment.yml", "main.nf", "meta.yml"]);
  expect(stderr).toContain("another tool has its id");
});

test("a job names files in the workflow, and types the rest", () => {
  const more = [
    item("note", "string"),
    item("fast", "bool"),
    output("log", { required: "false", supported_formats: "*.txt,*.json" }),
  ];
  const space = workspace({ "a.ctd": openmsCtd([...FILES, ...more]), "it's.fa": ">a\n" });
  const call = ["demo", "-fast", "-in", "it's.fa", "-note", "$a b", "-out", "sums.tsv", "-log", "x.json"];
  const { stdout } = space.run(["job", "-i", "a.ctd", "--for", "nextflow", "--", ...call]);
  expect(stdout).toContain(`channel.of([[id: 'sums'], file("it's.fa")])`);
  expect(stdout.match(/ext\..*/g)).toEqual([
    String.raw`ext.args = "-note '\$a b' -fast"`,
    "ext.log_suffix = 'json'",
    "ext.log = true",
  ]);
});

test("diff counts a new or moved input as breaking, and names options as they are typed", () => {
  const [extra, other] = ["extra", "other"].map((name) => input(name, { required: "false", description: name }));
  const space = workspace({
    "old.ctd": ctd([...FILES, other, item("n", "int")]),
    "new.ctd": ctd([...FILES, extra, other]),
  });
  const { changes } = JSON.parse(space.run("diff old.ctd new.ctd --for nextflow --json").stdout);
  expect(changes.map(({ name, change, breaking }) => [name, change, breaking])).toEqual([
    ["-n", "removed", true],
    ["other", "moved", true],
    ["extra", "added", true],
  ]);
});
