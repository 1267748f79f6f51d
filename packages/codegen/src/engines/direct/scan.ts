import { NO_UNIT, type RunStep, SURROGATES, stopsOf } from "@regex-aot/automata";
import { type CharSet, CODE_POINT_END, intersect, sizeOf, subtract, union } from "@regex-aot/syntax";
import { firstOfCode } from "../../emit/set-test.ts";
import { allOf, type Context } from "./context.ts";

/** A call of `indexOf` costs as much as reading this many units. */
const UNITS_FOR_A_CALL = 5;

export const usesMemo = ({ guarded }: RunStep, { frame }: Context): boolean =>
  !!guarded && frame.guard === "memo";

/** The condition, if any, with which the memo stops a run that has been this way before. */
export const unseen = (run: RunStep, context: Context): string =>
  usesMemo(run, context) ? `!(${context.frame.seen()})` : "true";

/** A set that holds every surrogate and every pair can be scanned by code unit. */
const holdsAllPairs = (set: CharSet): boolean =>
  !subtract(union(SURROGATES, [NO_UNIT, CODE_POINT_END]), set).length;

const scanPoints = (set: CharSet, max: number, isNew: string, { reader, frame }: Context): string[] => {
  const goesOn = allOf(reader.takesPoint(set), isNew);
  if (max === Infinity) return [`while (${goesOn}) ${reader.movePoint()};`];
  const count = frame.variable("count");
  return [`for (${count} = 0; ${count} < ${max} && ${goesOn}; ${count}++) ${reader.movePoint()};`];
};

/** Moves over at most `max` characters of the set, for as long as `isNew` holds. */
export const scanLines = (
  run: RunStep,
  whole: CharSet,
  max: number,
  isNew: string,
  context: Context,
): string[] => {
  const { reader, frame } = context;
  if (run.pairs && !(max === Infinity && holdsAllPairs(whole))) return scanPoints(whole, max, isNew, context);
  const set = intersect(whole, [0, NO_UNIT]);
  if (sizeOf(set) === NO_UNIT && isNew === "true") {
    const limit = `${reader.lacks(max)} ? ${reader.edge} : ${reader.past("i", max)}`;
    return [reader.jump(max < Infinity ? limit : reader.edge)];
  }
  if (max === 1) {
    return [...reader.load(), `if (${reader.sees(set)}) {`, `${reader.move(1)};`, ...reader.load(), "}"];
  }

  const stops = reader.backward || max < Infinity ? undefined : stopsOf(set);
  if (!stops && !reader.known.held && max === Infinity) {
    const goesOn = allOf(reader.short(), reader.takesUnit(set), isNew);
    const lines = [`while (${goesOn}) ${reader.move(1)};`, `if (i === ${reader.edge}) next = ${NO_UNIT};`];
    reader.known = { held: true };
    return lines;
  }

  const load = reader.load();
  reader.known = { held: true };
  const goesOn = allOf(reader.sees(set), isNew);
  const [step, fetch] = [reader.move(1), reader.fetch()];
  if (max < Infinity) {
    const limit = `const limit = ${reader.past("i", max)}`;
    return [...load, `for (${limit}; ${reader.short("limit")} && ${goesOn}; ${fetch}) ${step};`];
  }
  if (!stops) return [...load, `for (; ${goesOn}; ${fetch}) ${step};`];

  // A run is read unit by unit until it has proved long, unless it was long the last time.
  const longRun = UNITS_FOR_A_CALL * sizeOf(stops) + 1;
  const patience = frame.scope.name("patience");
  const mark = frame.variable("mark");
  frame.scope.lines.push(`let ${patience} = ${longRun};`);
  const leap = `i = ${firstOfCode(stops, "i", frame.scope)};`;
  return [
    ...load,
    `${mark} = i;`,
    `for (const long = i + ${patience}; ${goesOn}; ${fetch}) {`,
    ...(usesMemo(run, context)
      ? ["if (++i === long && steps >= 0) {", leap, "steps -= i - long;", "}"]
      : [`if (++i === long) ${leap}`]),
    "}",
    `${patience} = i - ${mark} > ${longRun} ? 1 : ${longRun};`,
  ];
};
