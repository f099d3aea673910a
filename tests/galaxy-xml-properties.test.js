import { readdirSync } from "node:fs";
import fc from "fast-check";
import { fixture, fixturePath } from "./support/cli.js";
import { escapeXml } from "./support/ctd.js";
import { evaluate, libraryOf, translateAll, xmlTool } from "./support/galaxy-tool.js";
import { runs } from "./support/runs.js";

const sample = (arbitrary, count) => fc.sample(arbitrary, runs(count, 14));

const NAMES = readdirSync(fixturePath("galaxy-xml")).filter((name) => name.includes("."));
const FILES = Object.fromEntries(NAMES.map((name) => [`tools/${name}`, fixture(`galaxy-xml/${name}`)]));
const TOOLS = Object.values(FILES).filter((text) => text.startsWith("<tool"));

const OF_TEMPLATES = [
  ..."$#\\'\"`(){}[]\n:,.%*-é",
  ..."${ $( ## #* *# #raw #slurp #break #else #echo #silent #pass".split(" "),
  ...[
    "#if $input\n",
    "#end if\n",
    "#for $a in [1]\n",
    "#end for\n",
    "#set $a = ",
    "#elif ",
    "#end raw",
    "$a",
    "$output",
  ],
  ...[
    " not ",
    " and ",
    " in ",
    " is ",
    " if ",
    " else ",
    " + ",
    " == ",
    "None",
    "[]",
    "1.5",
    ".value",
    "str(",
    "lambda",
  ],
];
const OF_MACROS = [
  ...["order", "text_input", "none"].map((name) => `<expand macro="${name}" default="x"/>`),
  ...["<yield/>", '<yield name="more"/>', "<import>macros.xml</import>", "<import>../x</import>", "<import/>"],
  ...['<token name="@VERSION@">@FULL_VERSION@</token>', '<token name="a">aa</token>', '<token name="">b</token>'],
  ...['<xml name="order"><yield/><yield/></xml>', "<xml/>", "<param/>", "<conditional/>", '<repeat name="r" min="9"/>'],
];

/** Text in which pieces are put in, cut out or doubled at some of the places where `anchor` matches. */
function mutated(texts, anchor, pieces) {
  const edit = fc.tuple(fc.nat(), fc.constantFrom("", "", "again", ...pieces), fc.nat(12));
  return fc.tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((current, [choice, piece, length]) => {
      const places = [...current.matchAll(anchor)];
      const at = places[choice % places.length].index;
      const added = piece === "again" ? current.slice(at, at + length) : piece;
      return current.slice(0, at) + added + current.slice(piece === "" ? at + length : at);
    }, text),
  );
}

function expectResultsOrDiagnostics(results) {
  const statuses = new Set();
  for (const { status, diagnostics, tool } of Object.values(results)) {
    statuses.add(status);
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    expect(errors.filter(({ code, file }) => code === "emitter-failed" || !file)).toEqual([]);
    expect(errors.length > 0).toBe(tool === undefined);
    for (const field of tool ? [tool.shell_command, ...(tool.configfiles ?? []).map(({ content }) => content)] : [])
      expect(
        () => new Function(`"use strict"; ${libraryOf(tool)}\n${field.startsWith("${\n") ? field.slice(1) : ""}`),
      ).not.toThrow();
  }
  expect([...statuses].sort()).toEqual(["converted", "failed"]);
}

test("a mutated template gives valid JavaScript or a diagnostic", () => {
  const inTemplate = /(?<=<(?:command|configfile|filter)[^<>]*>(?:<!\[CDATA\[)?[^<]{0,400})[$#\s(.]/g;
  const tools = sample(mutated(TOOLS, inTemplate, OF_TEMPLATES), 100);
  expectResultsOrDiagnostics(translateAll({ ...tools }, FILES).results);
});

test("mutated macros give a tool or a diagnostic", () => {
  const texts = sample(mutated([FILES["tools/macros.xml"]], /(?<=>)\s/g, OF_MACROS), 25);
  const files = Object.fromEntries(texts.map((text, at) => [`tools/macros${at}.xml`, text]));
  const users = texts.map((_, at) => FILES["tools/sort_table.xml"].replace("macros.xml", `macros${at}.xml`));
  const tools = sample(mutated(TOOLS, /(?<=>)\s/g, OF_MACROS), 25);
  expectResultsOrDiagnostics(translateAll({ ...[...users, ...tools] }, { ...FILES, ...files }).results);
});

test("templates that are very deep, long or explosive end with a diagnostic", () => {
  const commands = [
    `${"#if $input\n".repeat(5000)}`,
    `\${${"(".repeat(20_000)}1${")".repeat(20_000)}}`,
    `\${1${" + 1".repeat(20_000)}}`,
    `#if $input\n${"#elif $input\n".repeat(20_000)}#end if`,
    `\${${"(".repeat(28)}str($input)${" or 'a')".repeat(28)}}`,
  ];
  const { results } = translateAll({ ...commands.map((command) => xmlTool({ command })) });
  for (const { diagnostics } of Object.values(results))
    expect(diagnostics.map(({ code }) => code).join()).toMatch(/^(limit-exceeded|refused-python)$/);
});

test("no text of the tool or the form becomes JavaScript", () => {
  const piece = fc.constantFrom(..."'\"`\\$(){}/* \u2028a", "${", "$(", "*/", "inputs.a", "throw 1;");
  const texts = sample(
    fc.array(piece, { maxLength: 8 }).map((pieces) => `<${pieces.join("")}>`),
    25,
  );
  const tools = texts.map((text) => {
    const inputs = `<param name="x" type="boolean" truevalue="${escapeXml(text)}"/>
      <param name="y" type="text"><sanitizer sanitize="false"/></param>`;
    return xmlTool({ command: `## ${text}\n$x $y\n#raw\n${text}\n#end raw`, inputs });
  });
  const { results } = translateAll({ ...tools });
  texts.forEach((text, at) => {
    const { tool } = results[at];
    expect(evaluate(tool, tool.shell_command, { x: true, y: text })).toBe(`${text} ${text} ${text}`);
  });
});
