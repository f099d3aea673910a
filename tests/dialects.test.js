import { cwl, readCtd } from "../dist/index.js";
import { call, dataset } from "./support/call.js";
import { fixture } from "./support/cli.js";
import { codes, convertWith, ctd, item, list, node, openmsCtd, parametersIn, select } from "./support/ctd.js";

const line = async (...args) => (await call(...args)).words.join(" ");
const warnings = async (text, hardcodedParameters) =>
  codes(await convertWith(text, cwl, hardcodedParameters && { hardcodedParameters }));
const cli = (...elements) =>
  `<cli>${elements.map(([option, ...names]) => `<clielement optionIdentifier="${option}">${names.map((name) => `<mapping referenceName="${name}"/>`).join("")}</clielement>`).join("")}</cli>`;

describe("an input is a program", () => {
  const isProgram = (name, attributes) =>
    parametersIn(ctd(item(name, "input-file", attributes)))[name].tags.includes("is_executable");

  test.each([
    ["engine", { tags: "is_executable" }],
    ["executable", {}],
    ["search_executable", { supported_formats: "*.exe" }],
    ["blastExe", {}],
    ["engine", { value: "Engine.jar" }],
    ["aligner", { description: "Path to the BWA executable to use" }],
    ["aligner", { description: "The X! Aligner executable. It may be on the PATH." }],
  ])("if it is %s with %j", (name, attributes) => expect(isProgram(name, attributes)).toBe(true));

  test.each([
    ["in", { description: "Path to the Windows executable", supported_formats: "*.exe" }],
    ["sample", { description: "Path to the ELF executable to inspect" }],
    ["conf", { description: "Settings that are passed to the executable." }],
    ["executable_list", {}],
    ["jobs_executable", { supported_formats: "*.tsv" }],
    ["annexe", {}],
  ])("but not if it is %s with %j", (name, attributes) => expect(isProgram(name, attributes)).toBe(false));
});

test("only OpenMS's own log is known to name a file", () => {
  const log = item("log", "string");
  expect([openmsCtd([log]), ctd(log)].map((text) => parametersIn(text).log.tags)).toEqual([["names-file"], []]);
});

describe("BALL", () => {
  const bit = (name, value) => item(name, "int", { value, restrictions: "0:1" });
  const ballCtd = (parameters, flags = []) => ctd(node("1", ...parameters, item("env", "string"), ...flags));
  const tool = ballCtd([bit("level", 1)], [bit("plain", 0), bit("preset", 1)]);
  const sent = async (inputs, hardcodedParameters) => {
    const { file } = await call(tool, inputs, { files: hardcodedParameters && { hardcodedParameters } });
    const values = select(file, "//ITEM/@value");
    return select(file, "//ITEM/@name").map((name, index) => `${name}=${values[index]}`);
  };

  test("is not told of a flag that is off, but is of an integer that is 0", async () => {
    expect(await sent({})).toEqual(["level=1", "preset=1"]);
    expect(await sent({ level: 0, plain: 1, preset: 0 })).toEqual(["level=0", "plain=1"]);
    expect(await sent({}, { level: [{ value: 0 }], plain: [{ value: 1 }], preset: [{ value: 0 }] })).toEqual([
      "level=0",
      "plain=1",
    ]);
  });

  test("a flag that starts as on is in doubt until CTD:flag decides", async () => {
    expect(await warnings(tool)).toEqual([["doubtful-type", "preset"]]);
    const decided = { preset: [{ "CTD:flag": false }] };
    expect(await warnings(tool, decided)).toEqual([]);
    expect(await sent({ preset: 0 }, decided)).toEqual(["level=1", "preset=0"]);
  });

  test("a flag retyped as a boolean is sent bare, since even false would count as on", async () => {
    const files = { hardcodedParameters: { plain: [{ "CTD:type": "bool", "CTD:default": "false" }] } };
    const off = await call(tool, {}, { files });
    expect([off.words.slice(2), select(off.file, "//ITEM[@name='plain']")]).toEqual([[], []]);
    expect((await call(tool, { plain: true }, { files })).words.slice(2)).toEqual(["-plain"]);
  });

  test("what its writer makes up is no default, and no reason to warn", async () => {
    const text = ballCtd([
      item("needed", "int", { value: "0", required: "true" }),
      list("steps", "int", ["A B"]),
      item("size", "int", { value: "2", restrictions: "4:1:2" }),
    ]);
    expect(parametersIn(text)).toMatchObject({
      needed: { default: [] },
      steps: { default: [] },
      size: { default: ["2"], min: "1", max: "4" },
    });
    expect(await warnings(text)).toEqual([]);
  });

  test("write_ini is never the main output", async () => {
    const text = ballCtd([item("write_ini", "output-file"), item("grid", "output-file")]);
    expect(await line(text)).toMatch(/xml -grid \S+$/);
  });
});

describe("sharg", () => {
  const probe = fixture("dialects/probe.ctd");
  const parameters = parametersIn(probe);

  test.each([
    ["files", { kind: "input", list: true, required: true, formats: ["fq"] }],
    ["sizes", { kind: "text", list: true, required: true }],
    ["depths", { kind: "text", list: true, default: [] }],
    ["method", { kind: "choice", list: false, choices: ["exact", "fast"], default: ["exact"] }],
    ["keep", { kind: "boolean", flag: false, default: ["true"] }],
    ["count", { default: ["5"], min: "-10", max: "10" }],
    ["fpr", { default: ["0.05000000074505806"] }],
    ["label", { default: ['a "b". Default: c'] }],
    ["mode", { kind: "text", default: ["x,y"] }],
    ["loose", { kind: "text", default: ['a "q".txt'] }],
    ["tiny", { default: ["1e-08"] }],
    ...["window", "seed", "auto", "sep", "zero", "limit", "k-mer"].map((key) => [key, { default: [] }]),
  ])("%s is %j", (key, expected) => expect(parameters[key]).toMatchObject(expected));

  test("what the CTD cannot tell gets a warning, until a setting decides", async () => {
    const doubted = ["sizes", "depths", "told", "bare", "loose"];
    expect(await warnings(probe)).toEqual(doubted.map((key) => ["doubtful-type", key]));
    const settings = { bare: [{ "CTD:is_list": false }], loose: [{ "CTD:type": "output-file" }] };
    expect((await warnings(probe, settings)).map(([, key]) => key)).toEqual(["sizes", "depths", "told"]);
  });

  test("a positional that speaks of a file may be one", async () => {
    expect(await warnings(probe.replace('"Word."', '"The file of reads."'))).toContainEqual([
      "doubtful-type",
      "positional_0",
    ]);
  });

  test("text that has quotes itself is no path", () => {
    const text = probe.replace(
      /"loose" value.*Default: .*&quot;"/,
      '"loose" value="&quot;a&quot;" type="string" description="Default: &quot;\\&quot;a\\&quot;&quot;"',
    );
    expect(parametersIn(text).loose.default).toEqual(['"a"']);
  });

  test("the descriptions of sharg 1.1 are read too", () => {
    const text = probe.replace("One. Default: 0", "One. Default: 0. ").replace("&quot;guessed&quot;", "none. ");
    expect(parametersIn(text)).toMatchObject({ one: { default: ["0"] }, auto: { default: ["none"] } });
  });

  test.each(["./bin/probe", "../my build/probe", "/home/me/build/probe", "probe"])("%s is called probe", (path) => {
    expect(readCtd(probe.replace("./bin/probe", path)).tool.executable).toMatchObject({
      name: "probe",
      subcommand: [],
    });
  });

  test("a program with only flags is recognized", async () => {
    const text = ctd(item("verbose", "bool", { value: "false" }), { head: "<citations/>" });
    const written = text.replace("<PARAMETERS>", '<PARAMETERS version="1.7.0">');
    expect([await line(written, { verbose: true }), await line(text, { verbose: true })]).toEqual([
      "--verbose",
      "-verbose",
    ]);
  });

  test("a value that starts with a dash is joined to its option", async () => {
    const inputs = { positional_0: "w", sizes: "1", files: [dataset("a.fq")], k_mer: 3, label: "-cool", count: -1 };
    expect(await line(probe, inputs)).toMatch(/^--count=-1 --label=-cool --sizes 1 /);
  });

  test("a dashed positional is refused only where there is a flag to mistake it for", async () => {
    const inputs = { positional_0: "-verb", sizes: "1", files: [dataset("a.fq")], k_mer: 3 };
    await expect(call(probe, inputs)).rejects.toThrow("positional_0: probe looks for its flags");
    expect(await line(probe.replace(/<ITEM name="verbose".*/, ""), inputs)).toMatch(/ -- -verb$/);
  });
});

describe("CTDopts", () => {
  const ctdoptsCtd = (...members) => openmsCtd(members).replace("<tool", '<tool schemaLocation="CTDopts"');
  const tool = ctdoptsCtd(list("words", "string", ["x", "y"]), list("cuts", "double"));

  test.each([
    [{ words: "" }, "--words"],
    [{ words: "-a" }, "--words=-a"],
    [{ words: "a -1", cuts: "-1.5 -2" }, "--words a -1 --cuts -1.5 -2"],
  ])("%j is sent as %s", async (inputs, expected) => expect(await line(tool, inputs)).toBe(expected));

  test.each([{ words: "-a b" }, { cuts: "1 -1e-9" }, { words: "--" }])("%j is refused", async (inputs) => {
    await expect(call(tool, inputs)).rejects.toThrow(`${Object.keys(inputs)[0]}: demo `);
  });

  test("a hardcoded list that would not arrive gets a warning", async () => {
    expect(await warnings(tool, { words: [{ value: "-a b" }] })).toEqual([["doubtful-value", "words"]]);
    expect(await line(tool, {}, { files: { hardcodedParameters: { words: [{ value: "-a" }] } } })).toBe("--words=-a");
  });

  test("None is no default, unless it is a choice", async () => {
    const none = (name, type, restrictions = "") => item(name, type, { value: "None", restrictions });
    const text = ctdoptsCtd(
      none("n", "int"),
      none("in", "input-file"),
      none("s", "string"),
      none("c", "string", "None,a"),
    );
    expect([await line(text), await warnings(text)]).toEqual(["--c None", []]);
  });

  test("a note names the setting for its dashes", async () => {
    const { diagnostics } = await convertWith(tool, cwl);
    expect(diagnostics.find(({ code }) => code === "assumed-dashes").message).toContain("--option-dashes");
  });
});

test("SeqAn cannot be told of an emptied list", async () => {
  const head =
    '<executableName>demo</executableName><cli><clielement optionIdentifier="--k" isList="true"><mapping referenceName="demo.k"/></clielement></cli>';
  const tool = ctd(node("demo", list("k", "int", [1, 2])), { head });
  expect(await line(tool)).toBe("");
  await expect(call(tool, { k: "" })).rejects.toThrow("k: demo uses its default in place of an empty list");
});

test.each(["nan", "inf", "-inf"])("OpenMS's default %s is left to it, without a warning", async (value) => {
  const tool = openmsCtd([item("score", "double", { value })]);
  expect([await warnings(tool), (await call(tool)).words.slice(2)]).toEqual([[], []]);
});

describe("an optional positional", () => {
  const places = fixture("dialects/places.ctd");

  test("keeps its place, and one without a default gets a warning", async () => {
    expect((await call(places, { mode: "", title: "t" })).words).toEqual(["trace.txt", "quick", "", "", "t"]);
    expect(await warnings(places)).toEqual(["trace", "mask", "depth"].map((key) => ["doubtful-value", key]));
  });

  test("follows CTD:placeholder", async () => {
    const setting = (placeholder) => [{ "CTD:placeholder": placeholder }];
    const hardcodedParameters = { trace: setting(false), mask: setting("-"), depth: setting("") };
    const { words } = await call(places, { title: "t" }, { files: { hardcodedParameters } });
    expect([words, await warnings(places, hardcodedParameters)]).toEqual([["quick", "-", "", "t"], []]);
  });

  test("keeps it before a hardcoded one", async () => {
    const files = { hardcodedParameters: { title: [{ value: "t" }] } };
    expect((await call(places, {}, { files })).words).toEqual(["trace.txt", "quick", "", "", "t"]);
  });

  test("keeps it among the values of one option", async () => {
    const tool = ctd(
      ["a", "b", "c"].map((name) => item(name, "string")),
      { head: cli(["-x", "a", "b", "c"]) },
    );
    expect([(await call(tool)).words, (await call(tool, { b: "2" })).words]).toEqual([[], ["-x", "", "2"]]);
  });

  test.each([
    ["a list", list("a", "string"), []],
    ["an option in disguise", item("a", "string", { value: "-Xmx1G" }), []],
    ["before a subcommand", item("a", "string"), [["run"]]],
  ])("has none if it is %s", async (_, member, between) => {
    const tool = ctd([member, item("b", "string")], { head: cli(["", "a"], ...between, ["", "b"]) });
    expect((await call(tool, { a: "", b: "2" })).words).toEqual([...between.flat(), "2"]);
  });
});

test.each([
  ["sample_dir", "", "folder", false],
  ["samples", "Path to the input directory", "folder", false],
  ["db", "Folder that holds the index", "folder", false],
  ["db", "Prefix of the index files", "prefix", false],
  ["db", "Index in directory form", "prefix", false],
  ["db", "Directory and prefix of the files", "prefix", true],
  ["db", "The samples", "prefix", true],
  ["outdir", "", "prefix", true],
])("the input prefix %s, %j, is a %s", async (name, description, shape, isDoubted) => {
  const text = ctd(item(name, "input-prefix", { description }));
  expect(parametersIn(text)[name].shape).toBe(shape);
  expect(await warnings(text)).toEqual(isDoubted ? [["doubtful-type", name]] : []);
});
