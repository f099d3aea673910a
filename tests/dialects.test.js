import { ctd, item, openmsCtd, parametersIn } from "./support/ctd.js";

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
