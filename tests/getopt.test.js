import fc from "fast-check";
import { parse } from "yaml";
import { ConversionError, convert, cwl, galaxy, parametersOf, yaml } from "../dist/index.js";
import { call } from "./support/call.js";
import { fixture, workspace } from "./support/cli.js";
import { codes, convertWith, ctd, select } from "./support/ctd.js";
import { runs } from "./support/runs.js";

const IMPORT = "from galaxygetopt.ggo import GalaxyGetOpt as GGO";
const EVERY = { path: "bin/every_entry.py", content: fixture("getopt/every_entry.py") };

/** Its first entry is on line 3. */
const script = (options, rest = "") => ({
  path: "demo.py",
  content: `${IMPORT}\nGGO(options=[\n${options}\n], defaults={'appid': 'a.demo', 'appname': 'Demo'}, ${rest})\n`,
});
const output = (attributes) => `outputs=[['o', 'Out', {'validate': 'File/Output', 'required': True, ${attributes}}]]`;
const refusal = (source) =>
  convert(source, cwl).then(
    () => undefined,
    ({ diagnostics }) => diagnostics[0],
  );

describe("a GalaxyGetOpt script", () => {
  test("gives its id, name, version, help, sections, labels, bounds and datatypes to Galaxy", async () => {
    const { text, tool } = await convert(EVERY, galaxy);
    expect(select(text, "/tool/@id | /tool/@name | /tool/@version")).toEqual([
      "org.example.every_entry",
      "Every entry",
      "1.2+galaxy0",
    ]);
    expect(tool.executable.name).toBe("every_entry.py");
    expect(tool.manual).toMatch(/^Writes down .*\n\nIt declares/);
    expect(select(text, "//section[not(@name='adv_opts')]/@title")).toEqual(["Numbers & limits", "Words"]);
    const field = (name, path) => select(text, `//param[@name='${name}' or @argument='--${name}']/${path}`);
    expect(field("strand", "option")).toEqual(["Forward", "Reverse", "Both, in turn"]);
    expect(field("strand", "option[@selected]/@value")).toEqual(["+,-"]);
    expect(field("sure", "option/@value")).toEqual(["True", "False"]);
    expect(["min", "max", "value"].flatMap((name) => field("count", `@${name}`))).toEqual(["-5", "16", "8"]);
    expect([...field("reads", "@format"), ...field("regions", "@format")]).toEqual(["fasta,genbank", "interval"]);
    expect(field("always", "@type")).toEqual([]);
  });

  test("gives its labels to the other targets, and keeps them under an override", async () => {
    const files = { hardcodedParameters: { "Words:strand": [{ "CTD:default": "-" }] } };
    const { inputs } = parse((await convertWith(EVERY, yaml, files)).text);
    const { options } = inputs.find(({ name }) => name === "Words__strand");
    expect(options.map(({ label, value, selected }) => [label, value, Boolean(selected)])).toEqual([
      ["Forward", "+", false],
      ["Reverse", "-", true],
      ["Both, in turn", "+,-", false],
    ]);
    expect(parse((await convert(EVERY, cwl)).text).inputs.Words__strand.doc).toContain('"-": Reverse');
  });

  test.each([
    [`'a' "b" + '''c'''`, "abc"],
    [String.raw`'\x41\101\'\q\u0041'`, String.raw`AA'\q\u0041`],
    [String.raw`'\xc3\xa9'`, "é"],
    [String.raw`u'\xe9\u00e9'`, "éé"],
    [String.raw`r'\n\''`, String.raw`\n\'`],
    [String.raw`ur'\u0041\n'`, String.raw`A\n`],
    ["('a\\\nb' # c\n)", "ab"],
    ["'# ) ]'", "# ) ]"],
    ["-017L", "-15"],
    ["1e-3", "1e-3"],
    ["9007199254740993", "9007199254740993"],
  ])("reads %s as Python 2 does", async (literal, value) => {
    const { tool } = await convert(script(`['a', 'A', {'validate': 'String', 'default': ${literal}}]`), cwl);
    expect(parametersOf(tool)[0].default).toEqual([value]);
  });

  test.each([
    "from galaxygetopt import ggo\nx = ggo.GalaxyGetOpt([['a', 'A']], [], {'appname': 'Demo'})",
    "from galaxygetopt.ggo import (GalaxyGetOpt as G)\nprint 'it\\'s', `1` <> 2\nG(options=(['a', 'A'],))",
  ])("is found in %j", async (content) => {
    expect(parametersOf((await convert({ path: "x", content }, cwl)).tool).map(({ key }) => key)).toEqual(["a"]);
  });

  test.each([
    ["['a', 'A'],\nname", 4, /options is not a literal at "name"/],
    ["['a', 'A %s' % x]", 3, /not a literal at "%"/],
    ["[n, 'A'] for n in 'ab'", 3, /not a literal/],
    ["['a', f'{x}']", 3, /not a literal/],
    ["['a', 'A', {'validate': 'GenomicTagOption'}]", 3, /no type "GenomicTagOption"/],
    ["['a', 'A', {'validate': 'Option'}]", 3, /without options/],
    ["['a', 'A', {'validate': 'Option', 'options': {1: 'x'}}]", 3, /not a string/],
    ["['a b', 'A']", 3, /cannot name an option/],
    ["['a', 'A', {'validate': 'String', 'default': '\\0'}]", 3, /control character/],
    ["'a'", 3, /not a list/],
    ["[[", 2, /does not end/],
    ["]); GGO(options=[", 3, /line 2 too/],
    ["], **more, x=[", 3, /not literals/],
    [`${"[".repeat(9999)}${"]".repeat(9999)}`, 3, /levels deep/],
  ])("is refused with its line (%#)", async (options, line, message) => {
    expect(await refusal(script(options))).toMatchObject({
      file: "demo.py",
      line,
      message: expect.stringMatching(message),
    });
  });

  test("warns of what the library cannot do", async () => {
    const entries = "['a', 'A'], ['a', 'B'], ['b', 'B', {}, 1], ['verbose', 'V'], ['on', 'On', {'default': 1}]";
    const rest = `doc=help(), ${output("'data_format': 'text/tabular', 'default_format': 'JSON'")}`;
    expect(codes(await convert(script(entries, rest), cwl))).toEqual([
      ["unusable-parameter", "a"],
      ["unusable-parameter", "b"],
      ["doubtful-value", "verbose"],
      ["unsupported", "on"],
      ["doubtful-value", "o"],
      ["unsupported", undefined],
    ]);
  });

  test.each([
    ["text/plain", "TXT", "txt"],
    ["text/html", "HTML", "html"],
    ["genomic/raw", "Fasta", "fasta"],
    ["genomic/annotated", "Genbank", "genbank"],
  ])("gives an output of %s its datatype", async (kind, format, datatype) => {
    const { text } = await convert(
      script("", output(`'data_format': '${kind}', 'default_format': '${format}'`)),
      galaxy,
    );
    expect(select(text, "//outputs/data[@name='o']/@format")).toEqual([datatype]);
  });

  test("takes hardcoded parameters, by its id", async () => {
    const files = { hardcodedParameters: { n: [{ value: "7", tools: ["a.demo"] }] } };
    const { words } = await call(script("['n|i', 'N', {'validate': 'Int'}]"), {}, { files });
    expect(words).toEqual(["--n", "7", "--galaxy", "--outfile_supporting", "."]);
  });

  test.each([galaxy, yaml])("is told from another of its name by its id, in $name", (target) => {
    const { content } = script("", output(""));
    const space = workspace({ "a.py": content, "b.py": content.replace("a.demo", "b.demo") });
    expect(space.run(`${target.name} -i a.py b.py -o out/ --container x --strict`).status).toBe(0);
  });

  test("gives a result or a diagnostic, however it is damaged", async () => {
    const piece = fc.constantFrom(..."[](){},:+-*='\"\\#\n", "None", "0", "'''", "[]", "{}", "GGO(");
    const edit = fc.tuple(fc.nat(EVERY.content.length), fc.nat(30), piece);
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const content = edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        EVERY.content,
      );
      const result = await convert({ ...EVERY, content }, galaxy).catch((error) => error);
      if (!(result instanceof ConversionError)) expect(select(result.text, "/tool/@id")).toHaveLength(1);
    });
    await fc.assert(property, runs(250, 15));
  });
});

describe("the kinds of input", () => {
  const TOOL = '<?xml version="1.0"?><!-- <macros> --><tool id="cat1" name="Cat"><command>cat</command></tool>';
  const files = {
    "in/a.ctd": ctd(),
    "in/deep/demo.py": script("['a', 'A']").content,
    "in/helper.py": `${IMPORT}\n`,
    "in/cat.xml": TOOL,
    "in/macros.xml": "<macros><xml name='a'><command/></xml></macros>",
    "in/ctd.xml": ctd(),
    "in/binary.xml": "\0\x01",
  };
  const PLUGIN = `export default { name: "ids", description: "ids", extension: ".id", emit: () => ({ text: "ctd" }),
    openGalaxyTool: async ({ text }) => ({ id: /id="(\\w+)/.exec(text)[1], name: "", translate: () => ({ text: "xml" }) }) }`;

  test.each([
    ["cwl -i in", ["a.cwl"]],
    ["cwl -i in --from ctd", ["a.cwl"]],
    ["cwl -i in --from getopt", ["demo.cwl"]],
    ["cwl -i in/**/*.py --from getopt --name-from tool", ["a.demo.cwl"]],
    ["cwl -i in/ctd.xml in/deep/demo.py", ["ctd.cwl", "demo.cwl"]],
    ["ids --plugin ids.mjs -i in --from galaxy", ["cat.id"]],
    ["ids --plugin ids.mjs -i in/cat.xml in/a.ctd --name-from tool", ["cat1.id", "demo.id"]],
    ["ids --plugin ids.mjs -i in/cat.xml in/a.ctd -s list", ["a.id"]],
    ["ids --plugin ids.mjs -i in/cat.xml in/a.ctd -r list", ["cat.id"]],
  ])("%s writes %j", (command, written) => {
    const space = workspace({ ...files, "ids.mjs": PLUGIN, list: "cat1" });
    expect(space.run(`${command} -o out/ -q`)).toMatchObject({ status: 0, stderr: "" });
    expect(space.list("out")).toEqual(written);
  });

  test.each([
    ["cwl -i in/cat.xml -o out/", /cat.xml: error: this is a Galaxy XML tool, .* ctdconvert yaml/],
    ["inspect in/cat.xml", /is a Galaxy XML tool/],
    ["cwl -i in/helper.py -o out/", /neither a CTD nor a GalaxyGetOpt script/],
    ["cwl -i in/deep -o out/", /holds no .ctd file/],
    ["yaml -i in/deep --from galaxy -o out/", /holds no Galaxy tool/],
  ])("%s is refused", (command, message) => {
    expect(workspace(files).run(command)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
