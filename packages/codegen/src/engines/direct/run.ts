import { NO_UNIT, type RunStep, SURROGATES, stopsOf } from "@regex-aot/automata";
import { CODE_POINT_END, intersect, overlaps, subtract, union } from "@regex-aot/syntax";
import { firstOfCode } from "../../emit/set-test.ts";
import { allOf, type Context, caseLine, when } from "./context.ts";
import { settled } from "./reader.ts";
import { scanLines, unseen, usesMemo } from "./scan.ts";

/** A start further into a run that is too short would only be shorter. */
const tooShort = ({ leading }: RunStep, { fail }: Context): string[] =>
  leading ? ["start = i;", fail] : [fail];

const requiredPoints = (run: RunStep, context: Context): string[] => {
  const { reader, fail } = context;
  const misses = `!(${reader.takesPoint(run.set)})`;
  if (run.min === 1) return [`if (${misses}) ${fail}`, `${reader.movePoint()};`];
  return [
    `for (let count = 0; count < ${run.min}; count++) {`,
    ...when(misses, tooShort(run, context)),
    `${reader.movePoint()};`,
    "}",
  ];
};

const required = (run: RunStep, context: Context): string[] => {
  const { reader, fail, write } = context;
  const { set, min } = run;
  if (!min) return [];
  if (run.pairs) return requiredPoints(run, context);
  if (min === 1) return write([{ kind: "units", sets: [set] }], context);
  const misses = reader.misses(set, 0);
  const enough = `if (${reader.lacks(min)}) ${fail}`;
  if (misses === "false") return [enough, `${reader.move(min)};`];
  return [
    enough,
    `for (const limit = ${reader.past("i", min)}; ${reader.short("limit")}; ${reader.move(1)}) {`,
    ...when(misses, tooShort(run, context)),
    "}",
  ];
};

const isCharged = ({ guarded }: RunStep, { frame }: Context): boolean =>
  !!guarded && frame.guard === "fallback";

const charge = (run: RunStep, mark: string, context: Context): string[] =>
  isCharged(run, context)
    ? [context.frame.charge(context.reader.backward ? `${mark} - i` : `i - ${mark}`)]
    : [];

/** Goes back to the last position, down to `floor`, at which what follows might match. */
const giveBack = (run: RunStep, floor: string, context: Context): string[] => {
  const { reader, machine, frame } = context;
  const resume = machine.newCase();
  const least = frame.variable("floor");
  frame.stackEntries++;
  const lines = [
    `stack[top++] = ${floor};`,
    caseLine(resume, context),
    `${least} = stack[--top];`,
    ...reader.load(),
  ];
  const misfits = [reader.sees(run.exit, true), ...(run.pairs ? [reader.insidePair()] : [])].filter(
    (test) => test !== "false",
  );
  if (misfits.length) {
    const goesBack = allOf(
      reader.beyond(least),
      misfits.length > 1 ? `(${misfits.join(" || ")})` : misfits[0],
    );
    lines.push(`for (; ${goesBack}; next = ${reader.unit()}) ${reader.move(-1)};`);
  }
  reader.known = { held: true };
  return [...lines, ...when(reader.beyond(least), machine.push(resume, reader.past("i", -1), [least]))];
};

const greedyRun = (run: RunStep, context: Context): string[] => {
  const { reader, frame, fail } = context;
  // A note in the memo stands for all the ends after it, so the required part has to come first.
  const isWhole = !run.pairs && !(run.guarded && run.min > 1);
  const min = isWhole ? run.min : 0;
  const hasOne = min > 0 && settled(run.set, reader.known.ahead) === true;
  const checksLength = min > +hasOne;
  const mark = checksLength || run.mode === "greedy" || isCharged(run, context) ? frame.variable("mark") : "";
  const skipsStarts = run.leading && run.max === Infinity;
  const lines = [
    ...(isWhole ? [] : required(run, context)),
    ...(mark ? [`${mark} = i;`] : []),
    ...(hasOne ? [`${reader.move(1)};`] : []),
    ...scanLines(run, run.set, run.max - run.min + min - +hasOne, unseen(run, context), context),
    ...charge(run, mark, context),
    ...(skipsStarts && (checksLength || !run.last) ? ["start = i;"] : []),
    ...(checksLength
      ? when(reader.short(reader.past(mark, min)), skipsStarts ? [fail] : tooShort(run, context))
      : []),
    ...(run.mode === "greedy" ? giveBack(run, reader.past(mark, min), context) : []),
  ];
  reader.known = { held: reader.known.held, behind: run.min && !run.pairs ? run.set : undefined };
  return lines;
};

/** Leaps to just before a rare unit that has to follow the run, or before a unit that ends it. */
const leapToLandmark = (run: RunStep, context: Context): string[] => {
  const { landmark } = run;
  const stops = landmark && !run.pairs && !context.reader.backward && stopsOf(run.set);
  if (!stops) return [];
  const target = firstOfCode(union(stops, [landmark.unit, landmark.unit + 1]), "i", context.frame.scope);
  const leap = [`c = ${target} - ${landmark.offset};`];
  if (!usesMemo(run, context)) return [...leap, "if (c > i) i = c;"];
  return when("steps >= 0", [...leap, ...when("c > i", ["steps -= c - i;", "i = c;"])]);
};

const lazyRun = (run: RunStep, context: Context): string[] => {
  const { reader, machine, frame } = context;
  const resume = machine.newCase();
  const after = run.pairs ? `i ${reader.backward ? "-" : "+"} (c > 0xffff ? 2 : 1)` : reader.past("i", 1);
  const offerMore = (condition: string, extra?: string[]): string[] => [
    ...(run.pairs ? [] : reader.load()),
    ...when(
      allOf(run.pairs ? reader.takesPoint(run.set) : reader.sees(run.set), condition),
      machine.push(resume, after, extra),
    ),
  ];

  if (run.max < Infinity) {
    const left = frame.variable("left");
    frame.stackEntries++;
    return [
      ...required(run, context),
      `stack[top++] = ${run.max - run.min};`,
      caseLine(resume, context),
      `${left} = stack[--top];`,
      ...offerMore(`${left} > 0`, [`${left} - 1`]),
    ];
  }
  const exitsAtPairs = run.pairs && overlaps(run.exit, SURROGATES);
  const exits = union(intersect(run.exit, [0, NO_UNIT]), exitsAtPairs ? [NO_UNIT, CODE_POINT_END] : []);
  const passed = subtract(run.set, exits);
  const isNew = unseen(run, context);
  const mark = isCharged(run, context) ? frame.variable("mark") : "";
  return [
    ...required(run, context),
    caseLine(resume, context),
    ...(mark ? [`${mark} = ${reader.past("i", -1)};`] : []),
    ...leapToLandmark(run, context),
    ...(passed.length ? scanLines(run, passed, Infinity, isNew, context) : []),
    ...charge(run, mark, context),
    ...(run.leading ? ["start = i;"] : []),
    ...offerMore(isNew),
  ];
};

/** Up to this bound, trying each start inside a long run costs little. */
const MAX_RETRIED = 6;

/** Where a leading run is longer than its bound, what follows cannot match, so the next start to try is near its end. */
const longLeadingRun = (run: RunStep, context: Context): string[] => {
  const entry = context.frame.variable("entry");
  return [
    `${entry} = i;`,
    ...greedyRun({ ...run, max: Infinity }, context),
    ...when(`i - ${entry} > ${run.max}`, [`start = i - ${run.max + 1};`, context.fail]),
  ];
};

export const runLines = (run: RunStep, context: Context): string[] => {
  if (run.min === run.max) return required(run, context);
  const isSettledByNext = run.mode === "possessive" && !run.last && !run.pairs;
  if (run.leading && isSettledByNext && run.max > MAX_RETRIED && run.max < Infinity)
    return longLeadingRun(run, context);
  return run.mode === "lazy" ? lazyRun(run, context) : greedyRun(run, context);
};
