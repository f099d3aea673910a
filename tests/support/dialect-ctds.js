import { ctd, item, node, openmsCtd } from "./ctd.js";

const namesOf = (members) => members.map((member) => /name="([^"]*)"/.exec(member)[1]);

/** A CTD in the layout of each family that has corrections. */
export const DIALECT_CTDS = {
  openms: (name, members) => openmsCtd(members, { name }),

  ball: (name, members, program = name) =>
    ctd(node("1", ...members, item("env", "string")), { name, head: `<executableName>${program}</executableName>` }),

  seqan(name, members, program = name.toLowerCase()) {
    const elements = namesOf(members).map(
      (key, index) =>
        `<clielement optionIdentifier="--${key}" isList="${members[index].startsWith("<ITEMLIST")}"><mapping referenceName="${program}.${key}"/></clielement>`,
    );
    return ctd(node(program, ...members), {
      name,
      head: `<executableName>${program}</executableName><cli>${elements.join("")}</cli>`,
    });
  },
};
