// The steps that look at a fixed number of units.
import type { CharSet } from "@regex-aot/syntax";
import { agree, anyOf, type Condition, not } from "../../emit/conditions.ts";
import { type Statement, when } from "../../emit/statements.ts";
import type { Context } from "./context.ts";
import { Reader, settled } from "./reader.ts";

const TESTS_ON_A_LINE = 2;

/** Consumes one unit of each set. */
export const unitsCode = (sets: readonly CharSet[], { reader, fail }: Context): Statement[] => {
  const alreadyRead = reader.known.held ? 1 : 0;
  const misses = [
    alreadyRead > 0 && not(reader.sees(sets[0])),
    sets.length > alreadyRead && reader.lacks(sets.length),
    ...sets.map((set, offset) => offset >= alreadyRead && reader.misses(set, offset)),
  ].filter((condition) => condition !== false);
  const code: Statement[] = [];
  for (let index = 0; index < misses.length; index += TESTS_ON_A_LINE)
    code.push(...when(anyOf(...misses.slice(index, index + TESTS_ON_A_LINE)), [fail]));
  code.push(`${reader.move(sets.length)};`);
  reader.known = { behind: sets[sets.length - 1] };
  return code;
};

/** Whether the unit on one side of `i` is in the set. */
const sideIsIn = (set: CharSet, behind: boolean, { reader, frame }: Context): Condition => {
  const isAhead = behind === reader.backward;
  if (isAhead && reader.known.held) return reader.sees(set);
  const answer = isAhead ? undefined : settled(set, reader.known.behind);
  return answer ?? new Reader(frame, behind).glimpses(set);
};

export const peekCode = (set: CharSet, behind: boolean, context: Context): Statement[] =>
  when(not(sideIsIn(set, behind, context)), [context.fail]);

export const boundaryCode = (set: CharSet, negate: boolean, context: Context): Statement[] => {
  const { reader, fail } = context;
  const load = reader.load();
  const sidesAgree = agree(sideIsIn(set, !reader.backward, context), sideIsIn(set, reader.backward, context));
  return [...load, ...when(negate ? not(sidesAgree) : sidesAgree, [fail])];
};
