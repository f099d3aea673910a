import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { parse } from "yaml";
import { ROOT, workspace } from "./support/cli.js";
import { ctd, item, select } from "./support/ctd.js";

const SCHEMA = JSON.parse(readFileSync(join(ROOT, "schemas/project.schema.json"), "utf8"));
const follows = (text) => new Ajv({ allowUnionTypes: true }).validate(SCHEMA, parse(text));
const project = (text, files) =>
  workspace({ "ctdconvert.yaml": text, "ctds/a.ctd": ctd(item("n", "int"), { name: "a" }), ...files });

test("schemas/project.schema.json is what init --schema prints", () => {
  expect(SCHEMA).toEqual(JSON.parse(workspace().run("init --schema").stdout));
});

test("a value is read as it was typed, and a target's own wins", () => {
  const text = `version: 1
input: ctds
tool-version: 2.10
id-prefix: all_
lower-case-ids: true
targets:
  galaxy: { tool-profile: 23.10, id-prefix: Own_, lower-case-ids: false }
  yaml:
`;
  const space = project(text);
  expect([space.run("build").status, follows(text)]).toEqual([0, true]);
  expect(select(space.read("galaxy/a.xml"), "/tool/@*")).toEqual(["Own_a", "a", "2.10+galaxy0", "23.10"]);
  expect(parse(space.read("yaml/a.yml"))).toMatchObject({ id: "all_a", version: "2.10" });
});

test("every mistake is told at once, with its line and what to write", () => {
  const lines = [
    ["version: 1"],
    ["inputs: ctds", "did you mean input?"],
    ["id_prefix: a_", "did you mean id-prefix?"],
    ["p: hardcoded.json", "did you mean hardcoded-parameters?"],
    ["output: out", "a folder of its name"],
    ["run: true", "Give --run to ctdconvert build"],
    ["prune: always", "Write true or false"],
    ["dialect: seqen", "did you mean seqan?"],
    ["container: [a, b]", "takes one value"],
    ["skip-tools: [a]", "Give the path of a file"],
    ["calls:", "has no value"],
    ["run-timeout: soon", "Give a number of seconds"],
    ["galaxy: {}", "Put it directly below targets"],
    ["targets:"],
    ["  galxy:", "did you mean galaxy?"],
    ["  shed: me", "indent it below its target"],
    ["  cwl:"],
    ["    shed: me", "no option of cwl, but of galaxy"],
  ];
  const text = lines.map(([line]) => line).join("\n");
  const space = project(text);
  const { status, stdout, stderr } = space.run("build --report -");
  expect(JSON.parse(stdout).ok).toBe(false);
  expect([status, space.list(), follows(text)]).toEqual([1, ["ctdconvert.yaml", "ctds"], false]);
  const told = [...stderr.matchAll(/^ctdconvert\.yaml:(\d+):\d+: error: (.*)/gm)].map(([, at, said]) => [+at, said]);
  expect(told).toEqual(lines.flatMap(([, hint], index) => (hint ? [[index + 1, expect.stringContaining(hint)]] : [])));
});

test.each([
  ["version: 2\nfuture: true\n", 1, "Upgrade ctdconvert"],
  ["version: 1\ninput: *.ctd\n", 2, "in quotes"],
  ["version: 1\ninput: a\ninput: b\n", 3, "must be unique"],
  ["version: 1\ninput: ctds\nid-prefix: (a\n", 3, "cannot start an id"],
  ["version: 1\ninput: ctds\nformats-file: gone.txt\n", 3, "gone.txt: cannot be read"],
])("%j is refused at line %i", (text, line, said) => {
  const space = project(text);
  const { status, stderr } = space.run("build");
  expect([status > 0, space.list()]).toEqual([true, ["ctdconvert.yaml", "ctds"]]);
  expect(stderr.split("\n")[0]).toMatch(new RegExp(`^ctdconvert.yaml:${line}:\\d+: error: .*${said}`));
});
