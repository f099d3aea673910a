import { galaxy } from "../dist/index.js";
import { workspace } from "./support/cli.js";
import { codes, convertWith, ctd, item, select } from "./support/ctd.js";

const tool = ctd([item("width", "int", { value: "9", description: "Not @WIDE@" })]);
const macros = '<macros><xml name="stated"><assert_stdout/></xml></macros>';
const tests = `<macros>
  <token name="@WIDE@">@UNIT@0</token> <token name="@UNIT@">4</token> <token name="@UNUSED@">0</token>
  <xml name="width" token_by="1"><param name="width" value="@BY@"/></xml>
  <xml name="t_other"><test><param name="height" value="@UNUSED@"/></test></xml>
  <xml name="t_demo">
    <!-- the first -->
    <test><expand macro="width" by="@WIDE@"/><expand macro="stated"/></test>
    <test><assert_command><has_text text="@EXECUTABLE@ &amp;&amp; &lt;"/></assert_command></test>
  </xml>
  <xml name="p_demo" token_size="2"><test><param name="width" value="@SIZE@"/></test></xml>
</macros>`;
const inlined = (prefix) =>
  convertWith(
    tool,
    galaxy,
    { macros: [macros], testMacros: [tests] },
    { testMacrosPrefix: [prefix], inlineTests: true },
  );

describe("--inline-tests", () => {
  test("copies a tool's tests with their comments, and only the definitions that they need", async () => {
    const { text } = await inlined("t_");
    expect(select(text, "//tests/comment()")).toEqual([" the first "]);
    expect(select(text, "//tests/test//@text")).toEqual(["@EXECUTABLE@ && <"]);
    expect(select(text, "//macros/xml/@name")).toContain("width");
    expect(select(text, "//macros/xml[@name='stated' or @name='t_other']")).toEqual([]);
    expect(select(text, "//macros/token/@name")).toEqual(expect.arrayContaining(["@EXECUTABLE@", "@WIDE@", "@UNIT@"]));
    expect(text).not.toMatch(/@UNUSED@|testMacros0|Not @WIDE@/);
  });

  test("leaves a macro with parameters for Galaxy to expand", async () => {
    const { text } = await inlined("p_");
    expect(select(text, "//tests/expand/@macro")).toEqual(select(text, "//macros/xml[@token_size]/@name"));
    expect(select(text, "//tests/expand/@macro")).toEqual(["p_demo"]);
  });

  test("warns of a tool without tests", async () => {
    expect(codes(await inlined("none_"))).toContainEqual(["missing-test-macro", undefined]);
  });

  test("names what a test sets and the form lacks", async () => {
    const notes = async (testMacros) =>
      (await convertWith(tool, galaxy, { testMacros }, { testMacrosPrefix: ["t_"] })).diagnostics
        .filter(({ code }) => code === "stale-test")
        .map(({ message }) => message);
    const stale = tests.replace(
      "<test><assert",
      '<test><section name="a"><param name="b|depth"/></section><param name="width"/><assert',
    );
    expect(await notes([tests])).toEqual([]);
    expect(await notes([stale])).toEqual([expect.stringContaining("the tests of t_demo set depth, which")]);
  });

  test("does not copy the file of tests", () => {
    const space = workspace({ "demo.ctd": tool, "tests.xml": tests });
    space.run("galaxy -i demo.ctd -o out/ --test-macros tests.xml --test-macros-prefix p_ --inline-tests");
    expect(space.list("out")).toEqual(["demo.xml"]);
  });
});

describe("--test-condition", () => {
  const filled = ctd([item("out", "output-file", { value: "a.tsv", required: "true", supported_formats: "*.tsv" })]);
  const written = async (testCondition) =>
    (await convertWith(filled, galaxy, {}, { testOnly: true, testCondition })).text;

  test("replaces how outputs are compared", async () => {
    const text = await written(["compare=sim_size", "delta_frac=0.7"]);
    expect(text).not.toContain("delta=");
    expect(text).toContain('<output name="out" file="a.tsv" ftype="tabular" compare="sim_size" delta_frac="0.7"');
  });

  test("refuses what is no attribute", async () => {
    await expect(written(["sim_size"])).rejects.toThrow(/"sim_size" is not ATTRIBUTE=VALUE/);
  });
});
