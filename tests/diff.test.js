import { workspace } from "./support/cli.js";
import { ctd, item, list, node } from "./support/ctd.js";

const number = (attributes) => item("p", "int", { value: 5, ...attributes });
const text = (attributes) => item("p", "string", attributes);
const input = (supported_formats) => item("p", "input-file", { supported_formats });
const output = (attributes) => item("o", "output-file", { required: true, supported_formats: "*.tsv", ...attributes });
const described = { description: "How many to keep" };

// The members before and after, and the changes as [name, change, breaking].
const CASES = {
  unchanged: [number(), number(), []],
  respelt: [item("p", "double", { value: "1.0" }), item("p", "double", { value: "1" }), []],
  removed: [number(), [], [["p", "removed", true]]],
  added: [[], number(), [["p", "added", false]]],
  added_required: [[], text({ required: true }), [["p", "added", true]]],
  now_required: [text(), text({ required: true }), [["p", "required", true]]],
  now_optional: [text({ required: true }), text(), [["p", "required", false]]],
  now_advanced: [number(), number({ advanced: true }), [["p", "moved", true]]],
  into_section: [number(), node("s", number()), [["p", "moved", true]]],
  renamed: [number(described), number({ ...described, name: "q" }), [["p", "moved", true]]],
  widened: [number(), number({ type: "double" }), [["p", "retyped", false]]],
  narrowed: [number({ type: "double" }), number(), [["p", "retyped", true]]],
  now_list: [number(), list("p", "int", [5]), [["p", "retyped", false]]],
  text_now_list: [text(), list("p", "string"), [["p", "retyped", true]]],
  now_choice: [text(), text({ restrictions: "a,b" }), [["p", "retyped", true]]],
  default: [number(), number({ value: 6 }), [["p", "default", false]]],
  more_choices: [text({ restrictions: "a,b" }), text({ restrictions: "b,a,c" }), [["p", "choices", false]]],
  fewer_choices: [text({ restrictions: "a,b,c" }), text({ restrictions: "a,b" }), [["p", "choices", true]]],
  wider_range: [number({ restrictions: "1:9" }), number({ restrictions: "0:" }), [["p", "range", false]]],
  narrower_range: [number({ restrictions: "0:" }), number({ restrictions: "0:9" }), [["p", "range", true]]],
  more_formats: [input("*.fasta"), input("*.fasta,*.mzML"), [["p", "formats", false]]],
  any_format: [input("*.fasta"), input(""), [["p", "formats", false]]],
  fewer_formats: [input("*.fasta,*.mzML"), input("*.fasta"), [["p", "formats", true]]],
  same_datatype: [input("*.fasta,*.fa"), input("*.fasta"), [["p", "formats", false]]],
  output_format: [output(), output({ supported_formats: "*.mzML" }), [["o", "formats", true]]],
  output_name: [output({ value: "a.tsv" }), output({ value: "b.tsv" }), [["o", "default", false]]],
  output_optional: [output(), output({ required: false }), [["o", "required", true]]],
  output_always: [output({ required: false }), output(), [["o", "required", true]]],
  output_removed: [output(), [], [["o", "removed", true]]],
};

/** Every tool has a result, so that none keeps its standard output. */
const tool = (name, members = []) => ctd([item("result", "output-file", { required: true }), members].flat(), { name });
const release = (folder, side) =>
  Object.entries(CASES).map(([name, sides]) => [`${folder}/${name}.ctd`, tool(name, sides[side])]);

describe("two releases", () => {
  const space = workspace({
    ...Object.fromEntries([...release("old", 0), ...release("new", 1)]),
    "old/gone.ctd": tool("gone"),
    "new/fresh.ctd": tool("fresh"),
  });
  const json = (options = "") => JSON.parse(space.run(`diff old new --json${options}`).stdout);
  const { ok, changes } = json();
  const of = (id, all = changes) => all.filter(({ tool }) => tool === id);

  test.each(Object.keys(CASES))("%s", (id) => {
    expect(of(id).map(({ name, change, breaking }) => [name, change, breaking])).toEqual(CASES[id][2]);
  });

  test("JSON has the tools that come and go, and the values before and after", () => {
    expect(ok).toBe(false);
    expect([...of("gone"), ...of("fresh"), ...of("now_advanced"), ...of("fewer_choices")]).toMatchObject([
      { subject: "tool", change: "removed", breaking: true },
      { subject: "tool", change: "added", breaking: false },
      { subject: "input", parameter: "p", old: "p", new: "adv_opts|p" },
      { old: ["a", "b", "c"], new: ["a", "b"] },
    ]);
  });

  test("what breaks comes first, and makes the status 1", () => {
    const { status, stdout } = space.run("diff old new --id-prefix x_");
    const [breaking, others] = stdout.split("Other changes:");
    expect(status).toBe(1);
    expect(breaking).toMatch(/^Breaks saved workflows:\n\n {2}Tools removed\n {4}x_gone\n/);
    expect(breaking).toContain("  x_into_section\n    p: is now s|p\n");
    expect(others).toContain("  x_default\n    p: default was 5, is now 6\n");
  });

  test("CWL has its own names, and its own breaks", () => {
    const cwl = json(" --for cwl").changes;
    expect(of("now_advanced", cwl)).toEqual([]);
    expect(["into_section", "now_list", "output_always"].flatMap((id) => of(id, cwl))).toMatchObject([
      { new: "s__p" },
      { breaking: true },
      { breaking: false },
    ]);
  });

  test("harmless changes, and those that -p hides, leave the status 0", () => {
    expect(space.run("diff old/default.ctd new/default.ctd").status).toBe(0);
    space.write("fixed.json", '{"p": [{"value": "@"}]}');
    expect(space.run("diff old/removed.ctd new/removed.ctd -p fixed.json")).toMatchObject({ status: 0, stdout: "" });
  });

  test("two files are one tool, whatever its names", () => {
    expect(space.run("diff old/gone.ctd new/fresh.ctd").stdout).toContain("  gone\n    id: is now fresh\n");
  });
});

test("a parameter that is removed points to what may replace it", () => {
  const space = workspace({
    "a.ctd": tool("t", [number(), text({ name: "o" })]),
    "b.ctd": tool("t", [number({ name: "q" }), output()]),
  });
  expect(space.run("diff a.ctd b.ctd").stdout).toContain(
    "p: removed (new beside it: q)\n    o: removed, as it is now an output\n",
  );
});

test("an only output that becomes optional is still written, except by a saved Galaxy XML workflow", () => {
  const space = workspace({ "a.ctd": ctd(output()), "b.ctd": ctd(output({ required: false })) });
  expect(["galaxy", "cwl"].map((target) => space.run(`diff a.ctd b.ctd --for ${target}`).status)).toEqual([1, 0]);
});

test("what cannot be read is an error, and no removal", () => {
  const space = workspace({
    "old/a.ctd": tool("a"),
    "old/b.ctd": tool("b"),
    "new/a.ctd": "<tool",
    "new/b.ctd": tool("b"),
  });
  for (const [side, code] of [
    ["new", "malformed-xml"],
    ["nowhere", "unreadable"],
  ]) {
    expect(space.run(`diff old ${side}`)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(code),
    });
  }
  expect(space.run("diff old").status).toBe(2);
});

test("an output's new default format is told beside the formats that it gains", () => {
  const space = workspace({ "a.ctd": ctd(output()), "b.ctd": ctd(output({ supported_formats: "*.txt,*.tsv" })) });
  expect(space.run("diff a.ctd b.ctd").stdout).toContain("o: formats added: txt; default format was tsv, is now txt\n");
});

test("a user tool's id has no capitals to lose", () => {
  const space = workspace({ "a.ctd": tool("Sorter"), "b.ctd": tool("sorter") });
  expect(["galaxy", "yaml"].map((target) => space.run(`diff a.ctd b.ctd --for ${target}`).status)).toEqual([1, 0]);
});
