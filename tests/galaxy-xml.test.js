import { symlinkSync } from "node:fs";
import { convert, yaml } from "../dist/index.js";
import { fixture, workspace } from "./support/cli.js";
import { evaluate, IN_BASH, translateAll, xmlTool } from "./support/galaxy-tool.js";

const param = (type, more = "", name = "x") => `<param name="${name}" type="${type}" ${more}/>`;
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const file = (path) => ({ path, format: "txt" });
const inTable = (rows, make) => translateAll(Object.fromEntries(rows.map((row, at) => [at, make(row)])), FILES).results;

const FILES = {
  "secret.xml": "<macros/>",
  "secret.py": "print(1)",
  "tools/loop.xml": "<macros><import>./loop.xml</import></macros>",
  "tools/tokens.xml": '<macros>\n\n<token name="@TWO@">fine\n$input.metadata.lines</token></macros>',
  "tools/binary.jar": Buffer.from([80, 75, 3, 4, 0]),
  "tools/inside.py": "from galaxy.util import listify\n",
  "tools/main.py": "import os, helper\nfrom lib.deep import thing\n",
  "tools/helper.py": "# Costs $(money) \\ \n\n",
  "tools/lib/__init__.py": "",
  "tools/lib/deep.py": "thing = 1\n",
  "tools/unused.py": "",
};

describe("a plain tool", () => {
  test("keeps its command", () => {
    const { results, stderr } = translateAll({ copy: fixture("galaxy-xml/copy.xml") });
    expect(results.copy.tool).toEqual({
      class: "GalaxyUserTool",
      id: "copy",
      name: "Copy a dataset",
      version: "1.0",
      container: "busybox",
      shell_command: `${IN_BASH}\ncat '$(inputs.input.path)' > output.txt`,
      inputs: [{ name: "input", type: "data", label: "Text", format: ["txt"] }],
      outputs: [{ name: "output", type: "data", format: "txt", from_work_dir: "output.txt" }],
      help: { format: "markdown", content: "Copy a dataset" },
    });
    expect(stderr).toBe("1 tool converted; files: 1 written\n    1 exact\n");
  });

  test("takes its own container before --container, and warns if it has none", () => {
    const own = xmlTool({ more: '<requirements><container type="docker">host:5000/own:1</container></requirements>' });
    expect(translateAll({ own }).results.own.tool.container).toBe("docker://host:5000/own:1");
    expect(codesOf(translateAll({ bare: xmlTool({}) }, {}, []).results.bare)).toEqual(["no-container"]);
  });

  test("is refused by the library", async () => {
    await expect(convert(fixture("galaxy-xml/copy.xml"), yaml)).rejects.toThrow(/Galaxy XML tool.*ctdconvert yaml/);
  });
});

describe("a folder", () => {
  test("gives its tools with --from galaxy, and --check sees a changed script", () => {
    const names = ["count_words.xml", "count_words.sh", "count_words.awk", "macros.xml", "sort_table.xml"];
    const space = workspace(Object.fromEntries(names.map((name) => [`in/${name}`, fixture(`galaxy-xml/${name}`)])));
    const call = "yaml --from galaxy -i in -o out/ --container busybox";
    expect(space.run(call).status).toBe(0);
    expect(space.list("out")).toEqual(["count_words.yml", "sort_table.yml"]);
    expect(space.run(`${call} --check`).status).toBe(0);
    space.write("in/count_words.awk", "{ print }\n");
    expect(space.run(`${call} --check`).status).toBe(1);
  });

  test("ends with the refusals by cause", () => {
    const [metadata, cheetah] = ["$input.metadata.lines", "#try\n#end try"].map((command) => xmlTool({ command }));
    const { stderr, status } = translateAll({ a: cheetah, b: metadata, c: metadata, d: xmlTool({}) });
    expect(stderr).toMatch(/1 tool converted, 3 failed.*\n +1 exact\n +2 refused-metadata\n +1 refused-cheetah\n$/);
    expect(status).toBe(1);
  });
});

describe("sort_table.xml", () => {
  let tool;
  beforeAll(() => {
    const macros = { "tools/macros.xml": fixture("galaxy-xml/macros.xml") };
    tool = translateAll({ sort: fixture("galaxy-xml/sort_table.xml") }, macros).results.sort.tool;
  });

  test("has slots for its repeat, a flat section, and the options that it yields", () => {
    const slots = ["sort_keys_slot1", "sort_keys_slot2", "sort_keys_slot3"];
    expect(tool.inputs.map(({ name }) => name)).toEqual([
      "table",
      ...slots,
      "more__stable",
      "more__unique",
      "more__limit",
    ]);
    expect(tool.inputs[1].whens[0].parameters[1].options.map(({ value }) => value)).toEqual(["", "n", "nr"]);
    expect(tool.inputs[4]).toMatchObject({
      type: "select",
      label: "More options: Keep the order of equal rows (--stable)",
    });
  });

  test("runs as its test says", () => {
    const [{ inputs, outputs }] = tool.tests;
    expect(evaluate(tool, tool.shell_command, { ...inputs, table: file("/in") })).toBe(
      "export LC_ALL=C && sort -k 2,2nr '/in' | head -n 1 > sorted.dat",
    );
    expect(outputs.sorted.asserts).toEqual([
      { that: "has_n_lines", n: 1 },
      { that: "has_text", text: "pear" },
    ]);
  });

  test("keeps its help, version and citation", () => {
    expect(tool.help.content.split("\n\n")).toEqual([
      "## What it does",
      "Sorts with `sort`, from [coreutils](https://www.gnu.org/software/coreutils/):",
      "```\npear  12\nfig   3\n```",
      "**Note:** The locale is C.",
      "**Unlike in the original tool:** Less is checked before the job starts in: Column",
      "The container has to hold: bash, coreutils 9.5.",
    ]);
    expect(tool).toMatchObject({ version: "1.0+galaxy0", citations: [{ type: "doi", content: "10.1000/182" }] });
  });
});

// The values on the right are Galaxy's, with which the conformance suite compares many more.
describe("templates keep their meaning", () => {
  const SWITCH = param("boolean", 'truevalue="-y" falsevalue=""');
  const RAW = '<param name="x" type="text"><sanitizer sanitize="false"/></param>';
  const rows = [
    ["'$x'", param("text"), "it's $a;\n", "'it__sq__s XaX__cn__'"],
    ["$x.upper()", param("text"), "a;b", "A;B"],
    ["a$x", RAW, "b\n  rm c", "ab rm c"],
    ["$x", param("float"), 1, "1.0"],
    ["$x", param("float"), 0.00001, "1e-05"],
    ["[$x]", param("integer", 'optional="true"'), null, "[]"],
    ["$x", param("data", 'optional="true"'), null, "None"],
    ["$x", param("data", 'multiple="true"'), [file("/a"), file("/b")], "/a,/b"],
    ['${$x == "-y"} ${$x == "true"} ${$x == ""}', SWITCH, true, "True True False"],
    ["${bool(not $x or $x)}", SWITCH, true, "True"],
    ["${'some' if [] else 'none'} ${-7 // 2} ${-7 % 3} ${6 / 2}", SWITCH, true, "none -4 2 3.0"],
    ["\\$(date) \\${HOME} `id` \\\\n", SWITCH, true, "$(date) ${HOME} `id` \\\\n"],
    ["awk '{\n\n print }'", SWITCH, true, "awk '{  print }'"],
    ["echo \\'", SWITCH, true, "echo \\'"],
  ];
  let results;
  beforeAll(() => {
    results = inTable(rows, ([command, inputs]) => xmlTool({ command: `#set $unused = 0\n${command}`, inputs }));
  });

  test.each(rows.map((row, at) => [...row, at]))("%j", (_command, _inputs, x, expected, at) => {
    const { tool } = results[at];
    expect(evaluate(tool, tool.shell_command, { x })).toBe(expected);
  });

  test("a whole number that JavaScript would round fails the job", () => {
    const { tool } = results[5];
    expect(() => evaluate(tool, tool.shell_command, { x: 2 ** 60 })).toThrow("too large");
  });

  test("text that may hold a line end is never put straight into the command", () => {
    const { tool } = translateAll({ raw: xmlTool({ command: "echo $x", inputs: RAW }) }).results.raw;
    expect(evaluate(tool, tool.shell_command, { x: "a\nrm b" })).toBe("echo a rm b");
  });
});

describe("the job's files", () => {
  const rows = [
    ["sort -o output.txt && mv output.txt '$output'", 'sort -o output.txt && mv output.txt "$PWD/output_2.txt"'],
    ["cat * > '$output'", "mkdir -p .job\ncat * > .job/output.txt"],
    ["rm '$output'", 'touch output.txt\nrm "$PWD/output.txt"'],
    [`python -c "open('$output')"`, `python -c "open('$PWD/output.txt')"`],
    [
      `cd a && b '$output' "$output" $output 'to $output' > '$output'`,
      `job_dir=$PWD\ncd a && b ${'"$job_dir/output.txt" '.repeat(3)}'to '"$job_dir"'/output.txt' > "$job_dir/output.txt"`,
    ],
    ["python '$__tool_directory__/main.py'", 'python "$PWD/.tool/main.py"'],
    [`#set $path = str($output)\ntee '$path'`, 'tee "$PWD/output.txt"'],
    [`#set $path = ""\n#set $path += str($output)\ntee '$path'`, `job_dir=$PWD\ntee ''"$job_dir"'/output.txt'`],
    ["find . -name '*.txt' > '$output'", "mkdir -p .job\nfind . -name '*.txt' > .job/output.dat"],
  ];
  let results;
  beforeAll(() => {
    results = inTable(rows, ([command]) => xmlTool({ command }));
  });

  test.each(rows.map((row, at) => [...row, at]))("%s", (_command, expected, at) => {
    const { tool } = results[at];
    expect(evaluate(tool, tool.shell_command, {})).toBe(expected);
  });

  test("include what a script imports, escaped", () => {
    const files = Object.fromEntries(results[5].tool.configfiles.map(({ filename, content }) => [filename, content]));
    expect(Object.keys(files)).toEqual(
      ["main", "helper", "lib/__init__", "lib/deep"].map((name) => `.tool/${name}.py`),
    );
    expect(files[".tool/helper.py"]).toBe('# Costs \\$(money) \\\\$(" \\n\\n")');
  });

  test("may come from all of a Tool Shed repository, and through a link from its Git checkout", () => {
    const tool = xmlTool({ more: "<macros><import>../shared.xml</import></macros>" });
    const space = workspace({ "repo/.shed.yml": "", "repo/tool/tool.xml": tool, "outside.xml": "<macros/>" });
    symlinkSync(space.path("outside.xml"), space.path("repo/shared.xml"));
    expect(space.run("yaml -i repo/tool/tool.xml -o -").stderr).toMatch("outside the tool's repository");
    space.write(".git/HEAD", "");
    expect(space.run("yaml -i repo/tool/tool.xml -o -").status).toBe(0);
    space.write("repo/tool/direct.xml", tool.replace("../shared", "../../outside"));
    expect(space.run("yaml -i repo/tool/direct.xml -o -").stderr).toMatch("outside the tool's repository");
    const plain = workspace({ ".shed.yml": "", "tool/tool.xml": tool, "shared.xml": "<macros/>" });
    expect(plain.run("yaml -i tool/tool.xml -o -").status).toBe(0);
  });
});

describe("refusals name the file, the line and the construct", () => {
  const macros = (content) => ({ more: `<macros>${content}</macros>` });
  const doubling = Array.from(
    { length: 40 },
    (_, at) => `<xml name="m${at}">${`<expand macro="m${at + 1}"/>`.repeat(2)}</xml>`,
  );
  const rows = [
    ["refused-metadata", 3, "$input.metadata.columns", { command: "cut\n$input.metadata.columns" }],
    ["refused-metadata", 4, "$input.metadata.lines", { command: "@TWO@", ...macros("<import>tokens.xml</import>") }],
    ["refused-dataset-name", 2, "$output.name", { command: "$output.name" }],
    ["refused-extra-files", 2, "$output.files_path", { command: "$output.files_path" }],
    ["refused-server-state", 2, "__user_email__", { command: "$__user_email__" }],
    [
      "refused-data-table",
      3,
      "genomes",
      { inputs: '<param name="x" type="select"><options from_data_table="genomes"/></param>' },
    ],
    ["refused-python", 3, "os.system()", { command: '#import os\n${os.system("touch ran")}' }],
    ["refused-python", 2, "+ between", { command: "${$x + 1}", inputs: param("integer") }],
    ["refused-cheetah", 2, "#try", { command: "#try\n#end try" }],
    ["refused-cheetah", 2, "no #end if", { command: "#if $input\n#endif" }],
    ["refused-cheetah", 2, "$values", { command: "$values", inputs: param("text", "", "values") }],
    ["refused-invalid", 2, "$nothing", { command: "$nothing" }],
    ["refused-input", 3, "drill_down", { inputs: param("drill_down") }],
    [
      "refused-input",
      3,
      "validator",
      { inputs: '<param name="x" type="text"><validator type="expression">int(value) % 2</validator></param>' },
    ],
    [
      "refused-input",
      3,
      "a__b",
      { inputs: `<section name="a">${param("text", "", "b")}</section>${param("text", "", "a__b")}` },
    ],
    ["refused-output", 2, "galaxy.json", { command: "echo > galaxy.json" }],
    ["refused-path", 2, "takes one apart", { command: "${str($output)[:-4]}" }],
    ["refused-path", 2, "takes all", { command: "tar -cf '$output' ." }],
    ["refused-failure", 3, "(?!", { more: '<stdio><regex match="Error(?! rate)"/></stdio>' }],
    [
      "refused-output",
      3,
      "datatype",
      {
        outputs:
          '<data name="output" auto_format="true"><actions><action type="format" default="bed"/></actions></data>',
      },
    ],
    ["refused-script", 2, "../secret.py", { command: "python $__tool_directory__/../secret.py" }],
    ["refused-script", 2, "binary.jar", { command: "java -jar $__tool_directory__/binary.jar" }],
    ["refused-script", 2, "Galaxy's own code", { command: "python $__tool_directory__/inside.py" }],
    ["refused-script", 2, "$__tool_directory__", { command: "ls $__tool_directory__" }],
    ["refused-macro", 3, "../secret.xml", macros("<import>../secret.xml</import>")],
    ["refused-macro", 1, "imports itself", macros("<import>loop.xml</import>")],
    [
      "refused-macro",
      3,
      "expands itself",
      { inputs: '<expand macro="a"/>', ...macros('<xml name="a"><expand macro="a"/></xml>') },
    ],
    ["refused-macro", 3, "holds itself", macros('<token name="@A@">@B@</token><token name="@B@">@A@</token>')],
    [
      "limit-exceeded",
      3,
      "expand",
      { inputs: '<expand macro="m0"/>', ...macros(`${doubling.join("")}<xml name="m40"/>`) },
    ],
    ["refused-special-tool", 1, "interactive", { attributes: 'tool_type="interactive"' }],
  ];
  let results;
  beforeAll(() => {
    results = inTable(rows, (row) => xmlTool(row[3]));
  });

  test.each(rows.map((row, at) => [...row.slice(0, 3), at]))("%s, line %i: %s", (code, line, construct, at) => {
    const message = expect.stringContaining(construct);
    const file = expect.stringMatching(at === 1 ? /tokens\.xml$/ : /\.xml$/);
    expect(results[at].diagnostics).toEqual([{ code, severity: "error", file, line, message }]);
  });
});

describe("what changes gets a warning", () => {
  const output = (content) => ({ outputs: `<data name="output" from_work_dir="a">${content}</data>` });
  const rows = [
    ["changed-filter", output("<filter>input</filter>")],
    [
      "changed-description",
      output('<change_format><when input="input.ext" value="bed" format="bed"/></change_format>'),
    ],
    ["changed-metadata", output('<actions><action type="metadata" name="dbkey" default="hg38"/></actions>')],
    ["changed-repeat", { inputs: `<repeat name="more">${param("text")}</repeat>` }],
    ["changed-validation", { inputs: param("data_column", 'data_ref="input"') }],
    ["changed-test", { more: "<tests><test/></tests>" }],
    ["changed-description", { more: '<citations><citation type="doi">none</citation></citations>' }],
  ];
  let results;
  beforeAll(() => {
    results = inTable(rows, (row) => xmlTool(row[1]));
  });

  test.each(rows.map(([code], at) => [code, at]))("%s (%i)", (code, at) => {
    expect(codesOf(results[at])).toEqual([code]);
    expect(results[at].tool).not.toHaveProperty("tests");
  });
});
