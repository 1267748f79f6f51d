import type { FromEnd, Reach } from "@regex-aot/automata";
import { membersOf } from "@regex-aot/syntax";
import { allOf, compare } from "../../emit/conditions.ts";
import { stopsCode } from "../../emit/first-of.ts";
import type { Locals } from "../../emit/locals.ts";
import { dfaCode } from "../../emit/pack.ts";
import { unitAt } from "../../emit/read.ts";
import { unitIsIn } from "../../emit/set-test.ts";
import { comment, loop, type Statement, when } from "../../emit/statements.ts";

/** The parts of the loop over `start` for a pattern that ends in `$`. */
interface FromEndCode {
  /** Statements before the loop. */
  prepare: Statement[];
  /** Statements at the top of its body. */
  advance: Statement[];
  update?: string;
}

/** Moves the variable `start`, which equals `least`, up to where a match that ends at `end` could begin. */
const moveUp = (reach: Reach, start: string, least: string, end: string, locals: Locals): Statement[] => {
  const { scope } = locals;
  if ("maxLength" in reach) {
    const earliest = `${end} - ${reach.maxLength}`;
    return when(compare(start, "<", earliest), [`${start} = ${earliest};`]);
  }
  if ("reverse" in reach) {
    const findStart = scope.constant(
      "findStart",
      scope.call("reverseSearch", dfaCode(reach.reverse, scope.target)),
    );
    return [
      `${start} = ${findStart}(text, ${least}, ${end});`,
      ...when(compare(start, "<", 0), [`${start} = ${end} + 1;`]),
    ];
  }
  const condition = allOf(compare(start, ">", least), unitIsIn(unitAt(`${start} - 1`), reach.units, locals));
  return [loop({ init: `${start} = ${end}`, condition }, [`${start}--;`])];
};

const NEXT_START = "start = Math.max(start + 1, tail)";

const fromTextEnd = (fromEnd: FromEnd, locals: Locals): FromEndCode => {
  const prepare = fromEnd.orAtStart
    ? [
        "let tail = from;",
        comment("A match that does not start where the text does ends with it"),
        ...moveUp(fromEnd, "tail", "from", "n", locals),
      ]
    : [
        comment("A match ends where the text does, so start near there"),
        ...moveUp(fromEnd, "start", "from", "n", locals),
      ];
  return { prepare, advance: [], update: fromEnd.orAtStart ? NEXT_START : undefined };
};

export const fromEndCode = (fromEnd: FromEnd, last: string, locals: Locals): FromEndCode => {
  const { lineEnds, orAtStart } = fromEnd;
  if (!lineEnds) return fromTextEnd(fromEnd, locals);
  const { scope } = locals;
  const stops = stopsCode(
    membersOf(lineEnds).map((unit) => String.fromCharCode(unit)),
    scope,
  );
  const toTail = [
    comment(`A match ${orAtStart ? "that does not start where a line does " : ""}ends where a line does`),
    `lineEnd = ${scope.call("firstOf", "text", "start", stops)};`,
    "tail = start;",
    ...moveUp(fromEnd, "tail", "start", "lineEnd", locals),
    ...(orAtStart ? [] : when(compare("(start = tail)", ">", last), ["break;"])),
  ];
  return {
    prepare: ["let tail = from, lineEnd = -1;"],
    advance: when(compare("start", ">", "lineEnd"), toTail),
    update: orAtStart ? NEXT_START : undefined,
  };
};
