// Loops that move over the optional part of a run.
import { NO_UNIT, type RunStep } from "@regex-aot/automata";
import { type CharSet, sizeOf } from "@regex-aot/syntax";
import { allOf, type Condition, compare, not } from "../../emit/conditions.ts";
import { firstOfCode } from "../../emit/first-of.ts";
import { conditional } from "../../emit/print.ts";
import { comment, loop, type Statement, when } from "../../emit/statements.ts";
import type { Context } from "./context.ts";

/** A call of `indexOf` costs as much as reading this many units. */
const UNITS_FOR_A_CALL = 5;

export const usesMemo = ({ guarded }: RunStep, { frame }: Context): boolean => !!guarded && !frame.handOver;

/** The condition with which the memo stops a run that has been this way before. */
export const unseen = (run: RunStep, context: Context): Condition =>
  !usesMemo(run, context) || not(context.frame.seen());

const scanPoints = (set: CharSet, max: number, isNew: Condition, { reader, frame }: Context): Statement => {
  const goesOn = allOf(reader.takesPoint(set), isNew);
  if (max === Infinity) return loop({ condition: goesOn }, [reader.movePoint()]);
  const count = frame.variable("count");
  const head = {
    init: `${count} = 0`,
    condition: allOf(compare(count, "<", max), goesOn),
    update: `${count}++`,
  };
  return loop(head, [reader.movePoint()]);
};

/** A run is read unit by unit until it has proved long, unless it was long the last time. */
const leapingScan = (run: RunStep, stops: CharSet, goesOn: Condition, context: Context): Statement[] => {
  const { reader, frame } = context;
  const longRun = UNITS_FOR_A_CALL * sizeOf(stops) + 1;
  const patience = frame.scope.name("patience");
  const mark = frame.variable("mark");
  frame.scope.statements.push(`let ${patience} = ${longRun};`);
  const isLong = compare("++i", "===", "long");
  const leap = `i = ${firstOfCode(stops, "i", frame)};`;
  const step = usesMemo(run, context)
    ? when(allOf(isLong, compare("steps", ">=", 0)), [leap, "steps -= i - long;"])
    : when(isLong, [leap]);
  return [
    `${mark} = i;`,
    comment("Once the run has proved long, leap to its end"),
    loop({ init: `const long = i + ${patience}`, condition: goesOn, update: reader.fetch() }, step),
    `${patience} = ${conditional(compare(`i - ${mark}`, ">", longRun), 1, longRun)};`,
  ];
};

/** Moves over at most `max` characters of the run's scan, for as long as `isNew` holds. */
export const scanCode = (run: RunStep, max: number, isNew: Condition, context: Context): Statement[] => {
  const { reader, frame } = context;
  const { set, byPoint, stops } = run.scan;
  if (byPoint) return [scanPoints(set, max, isNew, context)];
  if (sizeOf(set) === NO_UNIT && isNew === true) {
    if (max === Infinity) return [reader.jump(reader.edge)];
    return [reader.jump(conditional(reader.lacks(max), reader.edge, reader.past("i", max)))];
  }
  if (max === 1)
    return [...reader.load(), ...when(reader.sees(set), [`${reader.move(1)};`, ...reader.load()])];

  if (max === Infinity && !stops && !reader.known.held) {
    const code = [
      loop({ condition: allOf(reader.short(), reader.takesUnit(set), isNew) }, [`${reader.move(1)};`]),
      ...when(reader.atEdge(), [`next = ${frame.endOfText()};`]),
    ];
    reader.known = { held: true };
    return code;
  }

  const load = reader.load();
  reader.known = { held: true };
  const goesOn = allOf(reader.sees(set), isNew);
  if (max === Infinity && stops) return [...load, ...leapingScan(run, stops, goesOn, context)];
  const step = `${reader.move(1)};`;
  const head =
    max === Infinity
      ? { condition: goesOn }
      : { init: `const limit = ${reader.past("i", max)}`, condition: allOf(reader.short("limit"), goesOn) };
  return [...load, loop({ ...head, update: reader.fetch() }, [step])];
};
