// Programs that try lists of patterns on a line. Each exports, by default, the function that answers one line.

import { SIDES } from "./sides.js";

const listsFromData = (lists, maker) =>
  `${JSON.stringify(lists)}.map((list) => list.map(({ source, flags }) => ${maker}(source, flags)))`;

const staticLists = (lists) =>
  `[${lists.map((list) => `[${list.map((pattern) => SIDES.compiled.create(pattern)).join(",\n")}]`).join(",\n")}]`;

/** The ways to make the patterns: what a program imports, its expression for the lists, and the plugin's options. */
export const MAKERS = {
  native: { imports: "", lists: (lists) => listsFromData(lists, "new RegExp"), plugin: false },
  dynamic: {
    imports: "",
    lists: (lists) => listsFromData(lists, "new RegExp"),
    plugin: { literals: "risky", dynamic: true },
  },
  runtime: { imports: SIDES.runtime.imports, lists: (lists) => listsFromData(lists, "regex"), plugin: false },
  compiled: { imports: SIDES.compiled.imports, lists: staticLists, plugin: SIDES.compiled.plugin },
};

/** What a program asks of each list. */
const USES = {
  /** A filter tests every pattern. */
  test: `function search(list, line) {
  const hits = [];
  for (let rule = 0; rule < list.length; rule++) if (list[rule].test(line)) hits.push(rule);
  return hits;
}`,
  /** A parser stops at the first match, and reads its groups. */
  exec: `function search(list, line) {
  for (let rule = 0; rule < list.length; rule++) {
    const match = list[rule].exec(line);
    if (match) return [rule, match.index, match];
  }
  return null;
}`,
};

/** The text of the program that makes `lists` in the way of `maker`, and searches them with the method `use`. */
export const ruleProgram = (maker, lists, use) => `${MAKERS[maker].imports}
export const lists = ${MAKERS[maker].lists(lists)};
${USES[use]}
export default (line) => lists.map((list) => search(list, line));
`;
