import fc from "fast-check";
import { parse } from "yaml";
import { ConversionError, convert, cwl, galaxy, schema, yaml } from "../dist/index.js";
import { call } from "./support/call.js";
import { fixture, workspace } from "./support/cli.js";
import { convertWith, ctd, escapeXml, item, list, node, openmsCtd, select } from "./support/ctd.js";
import { replaceExpressions } from "./support/expressions.js";
import { runs } from "./support/runs.js";

const PIECES = [
  ..."'\"\\\n\r\t #&<>$`-:%*é😀\u0085\u2028\u007f\u00a0",
  "$(id)",
  "${x}",
  "#if",
  "@TOKEN@",
  "]]>",
  "&x;",
  "&lt;",
  "no",
  "1e3",
  "~",
  "=",
  "0o17",
  "null",
  "- ",
  ": ",
  "---",
  "a",
  "<?splice?>",
];
const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
const visible = text.filter((value) => value.trim() !== "");

const parameter = fc.record({
  name: visible,
  description: text,
  type: fc.constantFrom(
    "string",
    "int",
    "double",
    "bool",
    "int-pair",
    "input-file",
    "output-file",
    "input-prefix",
    "output-prefix",
    "output-dir",
  ),
  isList: fc.boolean(),
  value: fc.oneof(text, fc.constantFrom("", "1", "true")),
  restrictions: fc.oneof(fc.constantFrom("", "0:5", "*.fa,*.sam"), text),
  required: fc.boolean(),
  advanced: fc.boolean(),
  section: fc.option(text),
});

function member({ name, type, isList, value, section, ...attributes }) {
  const own = isList ? list(name, type, [value], attributes) : item(name, type, { value, ...attributes });
  return section === null ? own : node(section, own);
}

test("any tool gives well-formed output, with unique names and JavaScript that parses", async () => {
  const tools = fc.tuple(fc.constantFrom(ctd, openmsCtd), fc.array(parameter, { maxLength: 6 }), visible, text);
  await fc.assert(
    fc.asyncProperty(tools, async ([layout, parameters, name, manual]) => {
      const source = layout(parameters.map(member), { name, head: `<manual>${escapeXml(manual)}</manual>` });
      const outputs = select(
        (await convert(source, galaxy, { testTest: true })).text,
        "/tool/inputs/*/@name | /tool/outputs/*/@name",
      );
      expect(new Set(outputs).size).toBe(outputs.length);
      expect(parse((await convert(source, cwl)).text, { version: "1.1" }).label).toBe(name.trim());
      expect(JSON.parse((await convert(source, schema)).text).type).toBe("object");
      const tool = parse((await convert(source, yaml)).text, { version: "1.1" });
      const code = tool.requirements?.[0].expression_lib ?? [];
      for (const template of [tool.shell_command, tool.configfiles?.[0].content ?? ""])
        replaceExpressions(template, (expression) => code.push(`${expression};`));
      expect(new Function(code.join("\n"))).toBeInstanceOf(Function);
    }),
    runs(38),
  );
});

test("defaults, choices and help stay intact in every target", async () => {
  await fc.assert(
    fc.asyncProperty(text, visible, async (value, choice) => {
      const source = ctd([
        item("t", "string", { value }),
        item("c", "string", {
          value: choice,
          restrictions: `${choice},other`,
          short_description: "C",
          description: `A${choice}Z`,
        }),
      ]);
      expect(select((await convert(source, galaxy)).text, "//param/@value | //option[@selected]/@value")).toEqual([
        value,
        choice,
      ]);
      for (const version of ["1.1", "1.2"]) {
        const { inputs } = parse((await convert(source, cwl)).text, { version });
        expect([inputs.t.default, inputs.c.default]).toEqual([value, choice]);
        expect(inputs.c.doc).toContain(`A${choice}Z`.replace(/ +/g, " "));
        const [t, c] = parse((await convert(source, yaml)).text, { version }).inputs;
        expect([t.value, c.options[0].value]).toEqual([value, choice]);
      }
    }),
    runs(50),
  );
});

test("text reaches the tool unchanged", async () => {
  await fc.assert(
    fc.asyncProperty(text, fc.array(text, { minLength: 1, maxLength: 3 }), async (value, items) => {
      const members = [item("t", "string", { value }), list("l", "string", items)];
      expect((await call(ctd(members))).words).toEqual(["-t", value, "-l", ...items]);
      expect(select((await call(openmsCtd(members))).file, "//@value")).toEqual([value, ...items]);
    }),
    runs(10),
  );
});

test.each(["galaxy", "cwl", "yaml"])("awkward text passes through the executable for %s", (target) => {
  const { stdout } = workspace({ "a.ctd": fixture("ctd/Awkward.ctd") }).run(`${target} -i a.ctd -o -`);
  const found = {
    galaxy: () => select(stdout, "//param[@argument='-text']/@value")[0],
    cwl: () => parse(stdout).inputs.text.default,
    yaml: () => parse(stdout).inputs.find(({ name }) => name === "text").value,
  };
  expect(found[target]()).toBe(" '\"$(id)`id` ${HOME} #if @TOOL_VERSION@ ]]> &x; &lt; \\\\ \\$(x)\né\t## ");
});

const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(fc.constantFrom("", "\0", "</NODE>", "{", "[", ",", "9e999", "__proto__"), text),
  ),
  { minLength: 1, maxLength: 3 },
);
const mutate = (original, changes) =>
  changes.reduce(
    (content, [at, length, inserted]) =>
      content.slice(0, at % content.length) + inserted + content.slice((at % content.length) + length) || " ",
    original,
  );

/** Gives the wrapper, or undefined after a diagnostic that names its file. Anything else is thrown. */
async function outcome(promise) {
  try {
    return (await promise).text;
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    expect(error.diagnostics[0]).toMatchObject({ severity: "error", file: expect.any(String) });
    return undefined;
  }
}

test.each(["PeakSifter", "read_placer", "kmers", "export", "LigandPicker"])(
  "a mutated %s.ctd gives a result or a diagnostic",
  async (name) => {
    const original = fixture(`ctd/${name}.ctd`);
    await fc.assert(
      fc.asyncProperty(edits, fc.constantFrom(galaxy, cwl, yaml, schema), async (changes, emitter) => {
        const result = await outcome(convert(mutate(original, changes), emitter));
        if (result !== undefined)
          expect(emitter === galaxy ? select(result, "/tool") : [parse(result)]).toHaveLength(1);
      }),
      runs(38),
    );
  },
);

test.each([
  ["hardcodedParameters", fixture("suite/hardcoded.json")],
  ["hardcodedParameters", "threads 4\ntag 'a b' PeakSifter, Other\nkeep_all true\n"],
  ["formatsFile", fixture("suite/formats.txt")],
  ["bumpFile", fixture("suite/bump.json")],
  ["macros", fixture("suite/macros_conditional.xml")],
])("a mutated %s gives a result or a diagnostic", async (option, original) => {
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const content = mutate(original, changes);
      const result = await outcome(
        convertWith(fixture("ctd/PeakSifter.ctd"), galaxy, { [option]: option === "macros" ? [content] : content }),
      );
      if (result !== undefined) expect(select(result, "/tool")).toHaveLength(1);
    }),
    runs(15),
  );
});
