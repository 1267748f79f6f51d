import type { GroupNames, Predicate } from "../matcher.ts";
import type { Program } from "../program/program.ts";
import { namedGroups } from "../regexp/match-result.ts";
import { type GeneralMatcher, generalMatcher } from "./general-matcher.ts";

/** Runs a program that has checks. A predicate may use the same pattern, so each nested search has its own state. */
export const checkedMatcher = (
  program: Program,
  sticky: boolean,
  names: GroupNames,
  checks: readonly Predicate[],
): GeneralMatcher => {
  const slots = new Int32Array(program.slotCount);
  const idle: GeneralMatcher[] = [];
  const create = (): GeneralMatcher => {
    const matcher = generalMatcher(program, sticky, undefined, (index, text, start, end) => {
      const spans = matcher.slots;
      const captured = names.map((_, group) =>
        (spans[2 * group] | spans[2 * group + 1]) < 0
          ? undefined
          : text.slice(spans[2 * group], spans[2 * group + 1]),
      );
      const predicate = checks[index];
      return predicate(text.slice(start, end), namedGroups(names, captured) ?? Object.create(null));
    });
    return matcher;
  };
  const outer: GeneralMatcher = {
    slots,
    sawEnd: false,
    find(text, from, want) {
      const matcher = idle.pop() ?? create();
      const end = matcher.find(text, from, want);
      slots.set(matcher.slots);
      outer.sawEnd = matcher.sawEnd;
      idle.push(matcher);
      return end;
    },
  };
  return outer;
};
