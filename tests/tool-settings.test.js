import { cwl } from "../dist/index.js";
import { call, dataset } from "./support/call.js";
import { workspace } from "./support/cli.js";
import { codes, convertWith, ctd, item, list } from "./support/ctd.js";

const tool = ctd([item("width", "int", { value: "9" }), list("tags", "string"), item("table", "string")]);
const words = async (hardcodedParameters, inputs, options) =>
  (await call(tool, inputs, { files: { hardcodedParameters }, options })).words;

describe("the dashes of options", () => {
  test.each([
    [{}, { dialect: "ctdopts" }, "--width"],
    [{ $dashes: [{ value: 1 }] }, { dialect: "ctdopts" }, "-width"],
    ["", { dialect: "ctdopts", optionDashes: 1 }, "-width"],
    ["$dashes 2 demo", {}, "--width"],
    ["$dashes 2 other", {}, "-width"],
    ["$dashes 1 demo", { optionDashes: 2 }, "-width"],
    [{ $dashes: [{ value: 2 }], width: [{ "CTD:option": "-w" }] }, {}, "-w"],
  ])("%j with %j", async (hardcoded, options, expected) => {
    expect(await words(hardcoded, {}, options)).toEqual([expected, "9"]);
  });
});

describe("the program", () => {
  const sub = ctd([], { head: "<executableName>old index</executableName>" });
  const program = async (hardcodedParameters, options) => {
    const { name, subcommand } = (await convertWith(sub, cwl, { hardcodedParameters }, options)).tool.executable;
    return [name, ...subcommand];
  };

  test.each([
    ["$program new demo", {}, ["new", "index"]],
    ["$program new other", {}, ["old", "index"]],
    ["", { programName: "/opt/my tools/new" }, ["/opt/my tools/new", "index"]],
    [{ $program: [{ value: ["java", "-jar", "a.jar"] }] }, {}, ["java", "-jar", "a.jar", "index"]],
    [{ $program: [{ value: "new", when: { program: "older" } }] }, {}, ["old", "index"]],
  ])("%j with %j", async (hardcoded, options, expected) => {
    expect(await program(hardcoded, options)).toEqual(expected);
  });

  test.each([
    ["", { programName: "busybox head" }, true],
    ["", { programName: "/usr/bin/python3 /opt/a.py" }, true],
    [{ $program: [{ value: "java -jar lib/a.jar" }] }, {}, true],
    ["", { programName: "/opt/my tools/new" }, false],
    [{ $program: [{ value: ["my tool"] }] }, {}, false],
  ])("%j with %j looks like several words: %s", async (hardcodedParameters, options, isDoubted) => {
    const { diagnostics } = await convertWith(sub, cwl, { hardcodedParameters }, options);
    expect(diagnostics.some(({ message }) => message.includes('{"$program":[{"value":['))).toBe(isDoubted);
  });

  test("is set on the command line too, and its entry is no unmatched one", () => {
    const space = workspace({ "a.ctd": tool, p: "$dashes 2\n$stdout true" });
    const { status, stdout } = space.run("inspect a.ctd -p p --program-name widen --strict");
    expect([status, stdout]).toEqual([0, expect.stringMatching(/widen \\\n\s+--width 9/)]);
  });
});

test.each([
  ["\n$dashes 3", /:2: error: \$dashes takes 1 or 2, not "3"/],
  ["$stdout yes", /\$stdout takes true or false/],
  [{ $program: [{}] }, /\$program takes a program's name/],
  [{ width: [{ when: { typ: "int" } }] }, /"typ" is unknown \(did you mean type\?\)/],
])("%j is refused", async (hardcodedParameters, message) => {
  await expect(convertWith(tool, cwl, { hardcodedParameters })).rejects.toThrow(message);
});

test.each([
  [0, ["-tags", "a", "b", "c", "d"]],
  [1, ["-tags", "a", "-tags", "b", "-tags", "c", "-tags", "d"]],
  [2, ["-tags", "a", "b", "-tags", "c", "d"]],
])("an option takes %i values at a time", async (count, expected) => {
  expect((await words({ tags: [{ "CTD:values_per_option": count }] }, { tags: "a b c d" })).slice(2)).toEqual(expected);
});

test("a default can be sent to a tool that is not sent its own", async () => {
  expect(await words({ width: [{ "CTD:send_default": true }] }, {}, { dialect: "seqan" })).toEqual(["-width", "9"]);
});

test.each([
  [{ type: "int", default: "9" }, "1"],
  [{ dialect: "handwritten", has: "table" }, "1"],
  [{ type: "string" }, "9"],
  [{ default: "8" }, "9"],
  [{ dialect: "ball" }, "9"],
  [{ has: "chair" }, "9"],
  [{ format: "fasta" }, "9"],
])("an entry for the shape %j gives %s", async (when, expected) => {
  expect(await words({ width: [{ when, value: 1 }] })).toEqual(["-width", expected]);
});

test("CTD:upload adds an input for text, and is warned of for a number", async () => {
  const hardcoded = { table: [{ "CTD:upload": "file", "CTD:supported_formats": "csv" }] };
  expect((await words(hardcoded, { table_upload: dataset("t", "csv") })).slice(2)).toEqual([
    "-table",
    expect.stringMatching(/\/t\.csv$/),
  ]);
  const conversion = await convertWith(tool, cwl, { hardcodedParameters: { width: [{ "CTD:upload": "file" }] } });
  expect(codes(conversion)).toEqual([["doubtful-value", "width"]]);
});

test.each([
  [{}, {}, {}, [["doubtful-value", "n"]]],
  [{ value: "3" }, {}, {}, []],
  [{}, { "CTD:required": false }, {}, []],
  [{}, {}, { addToCommandLine: "-n 4" }, []],
])('"@" on a required parameter with %j, %j and %j', async (attributes, entry, options, expected) => {
  const text = ctd(item("n", "int", { required: "true", ...attributes }));
  const hardcodedParameters = { n: [{ value: "@", ...entry }] };
  expect(codes(await convertWith(text, cwl, { hardcodedParameters }, options))).toEqual(expected);
});
