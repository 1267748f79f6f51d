// The tables of a compiled set, in the form that the runtime's sets/set.ts and sets/packed.ts read. Only a member that the
// plan gives code of its own is printed as a pattern.

import type { ProgramMemberPlan, SetPlan } from "@regex-aot/automata";
import { ANY_LENGTH, FIRST_SHARED_SET, SYMBOL_END } from "@regex-aot/runtime";
import type { Pattern } from "@regex-aot/syntax";
import { pack, programCode } from "../emit/pack.ts";
import { print } from "../emit/print.ts";
import { comment, functionOf, nested, type Statement } from "../emit/statements.ts";
import type { Generated, Target } from "../emit/target.ts";
import { quote } from "../emit/text.ts";
import { namesCode } from "../pattern/builder.ts";
import { generatePattern } from "../pattern/index.ts";
import { type NameOfSet, programText } from "./program-text.ts";

export interface GeneratedSet extends Generated {
  /** The name of a function that makes a new object of the set, without side effects. */
  entry: string;
}

const listCode = (items: readonly (string | number)[]): string => `[${items.join(", ")}]`;

const programRow = (pattern: Pattern<unknown>, member: ProgramMemberPlan, nameOf: NameOfSet): string => {
  const { source, flags, names } = pattern;
  const { limits, matcher } = member;
  const { code, starts } = matcher.program;
  const [reach, before] = member.near ?? [-1];
  const passesAnything = !before || (before[0] === 0 && before[1] === SYMBOL_END);
  return listCode([
    // Only the host reads the source.
    quote(limits.search < 0 ? "" : source),
    quote(flags),
    names.some(Boolean) ? namesCode(pattern) : names.length,
    limits.search,
    limits.loop,
    quote(programText(matcher.program, nameOf)),
    (code.length - starts[0]) / 4 - 1,
    +matcher.once,
    Math.min(reach, ANY_LENGTH),
    ...(passesAnything ? [] : [nameOf(before)]),
  ]);
};

const filterCode = ({ filter, members }: SetPlan, target: Target): Statement[] => {
  if (!filter) return [];
  const strings = `strings: ${listCode(filter.strings.map(quote))},`;
  return [
    nested(
      `filter: ${target.helper("setFilter")}({`,
      [strings, `clauses: ${target.helper("unpack")}(${pack(filter.clauses)}),`],
      `}, ${members.length}),`,
    ),
  ];
};

/** Prints the plan of a set. `keys` are the names of its entries, or their count. */
export const generateSet = (
  keys: readonly string[] | number,
  patterns: readonly Pattern<unknown>[],
  plan: SetPlan,
  target: Target,
): GeneratedSet => {
  const { prefix, helper } = target;
  const sharedSets = new Map<string, number>();
  const nameOf: NameOfSet = (set) => {
    if (set.length === 2 && set[0] < FIRST_SHARED_SET && set[1] === set[0] + 1) return set[0];
    const packed = pack(set);
    if (!sharedSets.has(packed)) sharedSets.set(packed, FIRST_SHARED_SET + sharedSets.size);
    return sharedSets.get(packed) as number;
  };
  const ownCode: string[] = [];
  const rows = plan.members.map((member, index) => {
    if (member.kind === "literal") return `${quote(member.literal)},`;
    if (member.kind === "program") return `${programRow(patterns[index], member, nameOf)},`;
    const code = generatePattern(patterns[index], member.plan, { helper, prefix: `${prefix}${index}_` });
    ownCode.push(code.declarations);
    return `${code.entries.object},`;
  });

  const { always, shared, sharedProgram } = plan;
  const parts = [
    `keys: ${typeof keys === "number" ? keys : listCode(keys.map(quote))},`,
    `always: ${listCode(always)},`,
    ...filterCode(plan, target),
    ...(sharedProgram
      ? [`shared: ${helper("sharedDfa")}(${listCode(shared)}, () => ${programCode(sharedProgram, target)}),`]
      : []),
    ownCode.length === rows.length
      ? nested(`member: ${helper("patternMembers")}([`, rows, "]),")
      : nested(`member: ${helper("packedMembers")}([`, rows, `], ${listCode([...sharedSets.keys()])}),`),
  ];
  const own = print([
    comment(`A set: ${plan.reason}`),
    `var ${prefix}make;`,
    functionOf(`${prefix}set`, "", [
      nested(`${prefix}make ??= ${helper("setMaker")}({`, parts, "});"),
      `return ${prefix}make();`,
    ]),
  ]);
  return { entry: `${prefix}set`, declarations: [own, ...ownCode].join("\n") };
};
