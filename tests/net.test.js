import { parse } from "yaml";
import { galaxy, yaml } from "../dist/index.js";
import { fixture, workspace } from "./support/cli.js";
import { convertWith, ctd, item, list, select } from "./support/ctd.js";

const file = (name, type, formats, more) =>
  item(name, `${type}-file`, { supported_formats: formats, required: true, ...more });
const convertTool = [file("in", "input", "*.fa"), file("out", "output", "*.mzML,*.fa,*.fq,*.tsv")];
const copy = ctd([file("in", "input", "*.txt"), file("out", "output", "*.txt")]);
const textOf = async (...args) => (await convertWith(...args)).text;
const patternsOf = (text) => parse(text).outputs.map(({ discover_datasets = [] }) => discover_datasets.length);

test("a dataset has at most two patterns, however many formats it may have", async () => {
  expect(select(await textOf(ctd(convertTool), galaxy), "//data/discover_datasets/@pattern").length).toBeLessThan(3);
  expect(patternsOf(await textOf(ctd(convertTool), yaml))).toEqual([2]);
});

test("a format that is spelt like its datatype needs no pattern of its own", async () => {
  const patterns = async (format) =>
    select(await textOf(ctd(file("out", "output", format)), galaxy), "//data/discover_datasets/@pattern");
  expect(await patterns("*.sam")).toEqual([expect.stringContaining("|sam|")]);
  expect(await patterns("*.mzML")).toHaveLength(2);
});

test("without the net, a prefix of one format has one pattern for it and one for text", async () => {
  const tool = ctd(item("out", "output-prefix", { required: true, supported_formats: "*.mzML" }));
  const text = await textOf(tool, galaxy, {}, { noOtherFiles: true });
  expect(select(text, "//collection/discover_datasets/@format")).toEqual(["txt", "mzml"]);
});

test("the README's example has at most 800 characters of code", async () => {
  const text = await textOf(fixture("../examples/head.ctd"), galaxy);
  const code = Array.from(text.matchAll(/<(command|outputs)\b[^>]*>([\s\S]*?)<\/\1>/g), (found) => found[2]);
  expect(code.join("").replace(/^ +/gm, "").length).toBeLessThanOrEqual(800);
});

describe.each([
  ["--no-other-files", {}, { noOtherFiles: true }, false],
  ["$other_files", { hardcodedParameters: { $other_files: [{ value: false, tools: ["demo"] }] } }, {}, false],
  [
    "$other_files of another tool",
    { hardcodedParameters: { $other_files: [{ value: false, tools: ["x"] }] } },
    {},
    true,
  ],
  [
    "$other_files against the option",
    { hardcodedParameters: { $other_files: [{ value: true, tools: ["demo"] }] } },
    { noOtherFiles: true },
    true,
  ],
])("with %s", (_, files, options, hasNet) => {
  test.each([galaxy, yaml])(`a $name tool ${hasNet ? "keeps" : "loses"} the net and its clean-up`, async (target) => {
    const text = await textOf(copy, target, files, options);
    expect(["discover_datasets", "trap ", "find ", "cd data"].map((code) => text.includes(code))).toEqual(
      Array(4).fill(hasNet),
    );
  });
});

test("$other_files is true or false", async () => {
  await expect(textOf(copy, galaxy, { hardcodedParameters: { $other_files: [{ value: "no" }] } })).rejects.toThrow(
    /true or false/,
  );
});

test("a tool with only a collection keeps standard output for the net alone", async () => {
  const tool = ctd(item("out", "output-prefix", { required: true }));
  expect(select(await textOf(tool, galaxy), "//outputs/*/@name")).toEqual(["out", "stdout"]);
  expect(select(await textOf(tool, galaxy, {}, { noOtherFiles: true }), "//outputs/*/@name")).toEqual(["out"]);
});

test("only imported tests that lack a count are copied", async () => {
  const macro = (output) => `<macros><xml name="t_demo"><test>${output}</test></xml></macros>`;
  const testsOf = async (output, options) =>
    select(
      await textOf(copy, galaxy, { testMacros: [macro(output)] }, { testMacrosPrefix: ["t_"], ...options }),
      "//tests//@count | //tests/expand/@macro",
    );
  expect(await testsOf('<output name="out"/>')).toEqual(["1"]);
  expect(await testsOf('<output name="out" count="2"/>')).toEqual(["t_demo"]);
  expect(await testsOf('<output name="out"/>', { noOtherFiles: true })).toEqual(["t_demo"]);
});

test("a long list of choices stands once, for as long as any wrapper uses it", () => {
  const restrictions = (word) => Array.from({ length: 60 }, (_, index) => `${word} ${index + 10}`).join(",");
  const tool = (name, word, chosen) =>
    ctd(list("mods", "string", [`${word} ${chosen}`], { restrictions: restrictions(word) }), { name });
  const space = workspace({
    "m.xml": "<macros/>",
    "c/a.ctd": tool("a", "Mod", 11),
    "c/b.ctd": tool("b", "Mod", 12),
    "c/c.ctd": tool("c", "Ion", 13),
  });
  const macros = (inputs) => {
    expect(space.run(`galaxy -m m.xml -o out/ -i ${inputs}`).status).toBe(0);
    return space.read("out/ctdconvert_macros.xml");
  };
  const whole = macros("c");
  expect(select(whole, "//option[@selected]")).toEqual(expect.arrayContaining(["Mod 11", "Mod 12", "Ion 13"]));
  expect(select(whole, "//option")).toHaveLength(120);
  expect(select(space.read("out/a.xml"), "//option | //param/expand/@select_mod_11_1")).toEqual(["true"]);
  expect(macros("c/a.ctd")).toBe(whole);
  space.write("c/c.ctd", tool("c", "Mod", 13));
  expect(select(macros("c/c.ctd"), "//option")).toHaveLength(60);
});
