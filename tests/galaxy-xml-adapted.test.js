import { parse } from "yaml";
import { translate, yaml } from "../dist/index.js";
import { evaluate, libraryOf, xmlTool } from "./support/galaxy-tool.js";

const file = (path, more) => ({ class: "File", path, format: "txt", basename: "a.txt", ...more });

async function translated(parts) {
  const { text, isExact, diagnostics } = await translate(xmlTool(parts), yaml, { container: "busybox" });
  const tool = parse(text);
  const run = (inputs) => evaluate(tool, tool.shell_command, inputs);
  return { text, isExact, tool, run, codes: [...new Set(diagnostics.map(({ code }) => code))] };
}

const TABLE = (more = "") => `<param name="genome" type="select" ${more}><options from_data_table="genomes"/></param>`;
const SOURCE = `<conditional name="ref">
  <param name="from" type="select" label="Reference"><option value="server"/><option value="history"/></param>
  <when value="server">${TABLE()}</when>
  <when value="history"><param name="fasta" type="data" format="fasta"/></when>
</conditional>`;

describe("a data table", () => {
  const command = 'map\n#if $ref.from == "server"\n$ref.genome.fields.path\n#else\n$ref.fasta\n#end if';

  test("takes its case with it, as the warning, a comment there and the help say", async () => {
    const { tool, text, run, codes, isExact } = await translated({ command, inputs: SOURCE });
    expect(tool.inputs[1].test_parameter.options).toEqual([{ label: "history", value: "history", selected: true }]);
    expect(run({ ref: { from: "history", fasta: file("/f") } })).toBe("map /f");
    expect([codes, isExact]).toEqual([["changed-data-table"], false]);
    expect(text).toMatch(/# Adapted: the case "server" of ref needs a data table.*\n +- name: ref\n/);
    expect(tool.help.content).toContain("reference data is not offered for: Reference");
  });

  test("takes the tests of that case too, also one that does not name it", async () => {
    const given = '<param name="input" value="a"/><param name="fasta" value="f"/>';
    const more = `<tests><test>${given}</test><test>${given}<param name="from" value="history"/></test></tests>`;
    const { tool } = await translated({ command, inputs: SOURCE, more, attributes: 'profile="21.05"' });
    expect(tool.tests.map(({ doc }) => doc)).toEqual(["Test 2 of the XML tool"]);
  });

  test("leaves an optional select unset", async () => {
    const command = "map $genome\n#if $genome\n$genome.fields.path\n#end if";
    const { tool, run } = await translated({ command, inputs: TABLE('optional="true"') });
    expect([tool.inputs.length, run({})]).toEqual([1, "map None"]);
  });

  test("is refused if every job needs it", async () => {
    await expect(translated({ inputs: TABLE('multiple="true"') })).rejects.toThrow("table genomes");
  });
});

test("choices from another input are typed", async () => {
  const options = '<options><filter type="data_meta" ref="input" key="groups"/></options>';
  const inputs = `<param name="x" type="select" multiple="true" separator="-">${options}</param>`;
  const { tool, run, codes } = await translated({ command: "pick $x", inputs });
  expect([tool.inputs[1].type, codes]).toEqual(["text", ["changed-choices"]]);
  expect(["a,b|c", "", null].map((x) => run({ x }))).toEqual(["pick a-bXc", "pick None", "pick None"]);
});

test("a dataset is named by its collection or its file, and no two files alike", async () => {
  const command = "#for $one in $x\n'$one.element_identifier'\n#end for";
  const { run, codes } = await translated({ command, inputs: '<param name="x" type="data" multiple="true"/>' });
  expect(codes).toEqual(["changed-name"]);
  expect(run({ x: [file("/1"), file("/2"), file("/3", { basename: "it's" })] })).toBe(
    "'1_a.txt' '2_a.txt' 'it__sq__s'",
  );
  expect(run({ x: [file("/1", { element_identifier: "liver" })] })).toBe("'liver'");
});

test("the owner and the users are told that numbered names no longer match between two lists", async () => {
  const inputs = ["x", "y"].map((name) => `<param name="${name}" type="data_collection" collection_type="list"/>`);
  const command = "#for $one in $x\n$one.name\n#end for\n#for $one in $y\n$one.name\n#end for";
  const { run, text, tool } = await translated({ command, inputs: inputs.join("") });
  expect(run({ x: [file("/1")], y: [file("/2")] })).toBe("1_a.txt 2_a.txt");
  expect(text.replace(/\n *# /g, " ")).toContain("Check that the tool does not match inputs by name.");
  expect(tool.help.content).toContain("matching inputs by name can go wrong");
});

test("a dataset does not get the name of an output's file, which the command would write over it", async () => {
  const outputs = '<data name="output" format="txt"/><data name="log" from_work_dir="run.log"/>';
  const { run } = await translated({ command: "ln -s $input $input.name && sort $input.name > $output", outputs });
  for (const more of [{ basename: "output.txt" }, { element_identifier: "output.txt" }])
    expect(run({ input: file("/in", more) })).toBe("ln -s /in 1_output.txt && sort 1_output.txt > output.txt");
  expect(run({ input: file("/in", { basename: "run.log" }) })).toContain("ln -s /in 1_run.log ");
});

test.each([
  ["ln -s -f '$input.metadata.bam_index' a.bai", "samtools index '/in' a.bai", "samtools"],
  ["ln -s $input.metadata.tabix_index a.tbi", "bcftools index -f -t /in -o a.tbi", "bcftools"],
])("an index is built: %s", async (link, expected, program) => {
  const command = `#if str($input.metadata.bam_index) != "None"\n${link}\n#end if`;
  const { run, tool, codes } = await translated({ command });
  expect(["bam", "sam"].map((format) => run({ input: file("/in", { format }) }))).toEqual([expected, ""]);
  expect([codes, tool.help.content]).toEqual([["changed-index"], expect.stringContaining(`hold: bash, ${program}.`)]);
});

test.each(["find -type f", "find . -name '*.dat'", "grep -i -rl oak ."])(
  "a command that would find its own output is refused: %s",
  async (search) => {
    await expect(translated({ command: `${search} > $output` })).rejects.toThrow("all that is in its working folder");
  },
);

test("a name that does not exist fails only the jobs that reach it", async () => {
  const inputs = '<param name="x" type="boolean"/>';
  const { run, codes } = await translated({ command: "a\n#if $x\n$gone\n#end if", inputs });
  expect([run({ x: false }), codes]).toEqual(["a", ["changed-fault"]]);
  expect(() => run({ x: true })).toThrow("gone");
});

test("a switch that has to be on fails the job when it is off", async () => {
  const validator = '<validator type="expression" message="Agree first.">value == True</validator>';
  const { run } = await translated({ inputs: `<param name="x" type="boolean">${validator}</param>` });
  expect(run({ x: true })).toBe("true");
  expect(() => run({ x: false })).toThrow("Agree first.");
});

test("a test whose value the form may refuse is left out, as Galaxy would refuse the tool", async () => {
  const inputs = `<param name="count" type="integer" value="1" max="5"/>
    <param name="word" type="text" value="a"><validator type="regex">[a-z]+$</validator></param>`;
  const tests = [
    ["", "count", 6],
    ['expect_failure="true"', "word", "A"],
    ['expect_failure="true"', "count", 5],
    ["", "word", "b"],
  ].map(
    ([more, name, value]) =>
      `<test ${more}><param name="input" value="a"/><param name="${name}" value="${value}"/></test>`,
  );
  const { tool } = await translated({ inputs, more: `<tests>${tests.join("")}</tests>` });
  expect(tool.tests.map(({ doc }) => doc)).toEqual(["Test 3 of the XML tool", "Test 4 of the XML tool"]);
});

describe("these are exact", () => {
  const ROWS = '<repeat name="rows" max="2"><param name="x" type="text"/></repeat>';
  const used = { use_slot: "yes", x: "a" };
  test.each([
    [
      "a filter that fails",
      { command: "a > $output", outputs: '<data name="output"><filter>gone</filter></data>' },
      "a > output.dat",
    ],
    ["#silent import", { command: '#silent import re\n${re.sub("a", "b", "aa")}' }, "bb"],
    ["__index__", { command: "#for $r in $rows\n$r.__index__\n#end for", inputs: ROWS }, "0 1"],
    ["#unless and #assert", { command: '#assert $input, "No."\n#unless $input\na\n#end unless\nb' }, "b"],
    ["#def that returns", { command: '#def f($a, $b="!")\n#return $a + $b\n#end def\n$f("a") $f("a", "?")' }, "a! a?"],
    [
      "#def that writes",
      { command: '#def f($a)\n#while $a[-1] == "x"\n#set $a = $a[:-1]\n#end while\n$a#slurp\n#end def\n$f("axx")!' },
      "a!",
    ],
    ["a list as text", { command: `\${"a,it's".split(",")}` }, `['a', "it's"]`],
    ["an f-string", { command: '#set $a = 2\n#echo f"{a}{{b}}{a + 1}"' }, "2{b}3"],
    ["hasattr", { command: '#if hasattr($input, "element_identifier")\na\n#end if' }, "a"],
    ["getVar", { command: '$getVar("gone", "a")' }, "a"],
  ])("%s", async (_name, parts, expected) => {
    const { run, isExact } = await translated(parts);
    expect([run({ input: file("/in"), rows_slot1: used, rows_slot2: { ...used } }), isExact]).toEqual([expected, true]);
  });

  test("$output beside from_work_dir, whose file wins if it is there", async () => {
    const outputs = '<data name="output" from_work_dir="made.tsv"/>';
    const { tool, isExact } = await translated({ command: "sort > '$output'", outputs });
    expect([tool.outputs[0].from_work_dir, isExact]).toEqual(["output.dat", true]);
    expect(tool.shell_command).toMatch(/sort > output\.dat\n.*\n\[ ! -f made\.tsv \].*cp -- made\.tsv output\.dat$/);
  });

  test("a validator in Python, as patterns", async () => {
    const validator = '<validator type="expression">value and not value.startswith("-")</validator>';
    const { tool, isExact } = await translated({ inputs: `<param name="x" type="text">${validator}</param>` });
    expect([tool.inputs[1].optional, isExact]).toEqual([false, true]);
    expect(
      tool.inputs[1].validators.map(({ expression, negate }) => [new RegExp(`^${expression}`).test("-a"), negate]),
    ).toEqual([
      [true, undefined],
      [true, true],
    ]);
  });
});

describe("the file reads as if written by hand", () => {
  test("a command stays shell text, with its comments, and needs no helper", async () => {
    const inputs = '<param name="all" type="boolean"/><param name="more" type="data" optional="true"/>';
    const command =
      "## Both files.\nsort\n#if $all\n-u\n#end if\n#if $more\n'$more'\n#end if\n${$input.ext[1:]} &&\nsync";
    const { tool } = await translated({ command, inputs });
    expect(tool.shell_command.split("\n").slice(1)).toEqual([
      "# Both files.",
      "sort \\",
      '  $(inputs.all ? "-u" : "") \\',
      "  $(inputs.more ? `'${inputs.more.path}'` : \"\") \\",
      "  $(inputs.input.format.slice(1)) &&",
      "sync",
    ]);
    expect(libraryOf(tool)).toBe("");
  });

  test("a comment of the shell still takes all that follows it", async () => {
    const { run } = await translated({ command: "echo a # b\nrm c" });
    expect(run({})).toBe("echo a # b rm c");
  });

  test("a line end inside quotes is still a space", async () => {
    const { run } = await translated({ command: `awk '{\n\n  print "${"a".repeat(70)}"\n}'\nfile` });
    expect(run({})).toBe(`awk '{  print "${"a".repeat(70)}" }' file`);
  });

  test.each([
    ['echo "\\$(echo "a;\n  b")" > $output', 'echo "$(echo "a; b")" > output.txt'],
    [
      `echo "\\$(tr -d '"' < $input)" 'a;\nb' "\\$(tr -d '"' < $input)"`,
      `echo "$(tr -d '"' < /in)" 'a; b' "$(tr -d '"' < /in)"`,
    ],
    [`echo "\\$(tee '$output')"`, 'echo "$(tee "$PWD/output.txt")"'],
  ])("a command in double quotes has quotes of its own: %j", async (command, expected) => {
    const { run } = await translated({ command });
    expect(run({ input: file("/in") })).toBe(expected);
  });

  test("the slots of a repeat have their fields in one place", async () => {
    const { text, tool } = await translated({ inputs: '<repeat name="r"><param name="word" type="text"/></repeat>' });
    expect(text.match(/name: word/g)).toHaveLength(1);
    expect(tool.inputs[5].whens[1].parameters[0].name).toBe("word");
  });

  test("the help keeps a literal block in a list", async () => {
    const { tool } = await translated({ more: "<help>\n- Like this::\n\n    name   count\n    cat    1\n</help>" });
    expect(tool.help.content).toBe("- Like this:\n\n  ```\n  name   count\n  cat    1\n  ```");
  });
});
