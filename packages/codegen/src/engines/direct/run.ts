import type { RunStep } from "@regex-aot/automata";
import { allOf, anyOf, type Condition, compare, not } from "../../emit/conditions.ts";
import { firstOfCode } from "../../emit/first-of.ts";
import { comment, loop, type Statement, when } from "../../emit/statements.ts";
import { type Context, enterCase } from "./context.ts";
import { settled } from "./reader.ts";
import { scanCode, unseen, usesMemo } from "./scan.ts";
import { unitsCode } from "./units.ts";

/** The last start from which an attempt would enter the run by `i`. */
const lastStartIn = ({ leading }: RunStep): Statement =>
  leading?.offset ? `start = i - ${leading.offset};` : "start = i;";

/** A start further into a run that is too short would only be shorter. */
const tooShort = (run: RunStep, { fail }: Context): Statement[] =>
  run.leading ? [lastStartIn(run), fail] : [fail];

const skipStarts = (run: RunStep): Statement[] => [
  comment("If this attempt fails, so would any that enters the run further on"),
  lastStartIn(run),
];

const requiredPoints = (run: RunStep, context: Context): Statement[] => {
  const { reader, fail } = context;
  const misses = not(reader.takesPoint(run.set));
  if (run.min === 1) return [...when(misses, [fail]), reader.movePoint()];
  const head = { init: "let count = 0", condition: compare("count", "<", run.min), update: "count++" };
  return [loop(head, [...when(misses, tooShort(run, context)), reader.movePoint()])];
};

const required = (run: RunStep, context: Context): Statement[] => {
  const { reader, fail } = context;
  const { set, min } = run;
  if (!min) return [];
  if (run.pairs) return requiredPoints(run, context);
  if (min === 1) return unitsCode([set], context);
  const misses = reader.misses(set, 0);
  const enough = when(reader.lacks(min), [fail]);
  if (misses === false) return [...enough, `${reader.move(min)};`];
  const head = {
    init: `const limit = ${reader.past("i", min)}`,
    condition: reader.short("limit"),
    update: reader.move(1),
  };
  return [...enough, loop(head, when(misses, tooShort(run, context)))];
};

const isCharged = ({ guarded }: RunStep, { frame }: Context): boolean => !!guarded && !!frame.handOver;

const charge = (run: RunStep, mark: string, context: Context): Statement[] =>
  isCharged(run, context) ? context.frame.charge(context.reader.distance(mark, "i")) : [];

/** Goes back to the last position, down to `floor`, at which what follows might match. */
const giveBack = (run: RunStep, floor: string, context: Context): Statement[] => {
  const { reader, machine, frame } = context;
  const resume = machine.newCase();
  const least = frame.variable("floor");
  const code = [
    machine.pushValue(floor),
    enterCase(resume, context),
    comment("Give back until what follows might match"),
    `${least} = stack[--top];`,
    ...reader.load(),
  ];
  const misfits = anyOf(not(reader.sees(run.exit)), run.pairs && reader.insidePair());
  if (misfits !== false) {
    const head = { condition: allOf(reader.beyond(least), misfits), update: `next = ${reader.unit()}` };
    code.push(loop(head, [`${reader.move(-1)};`]));
  }
  reader.known = { held: true };
  return [...code, ...when(reader.beyond(least), machine.push(resume, reader.past("i", -1), [least]))];
};

const greedyRun = (run: RunStep, context: Context): Statement[] => {
  const { reader, frame, fail } = context;
  // A note in the memo stands for all the ends after it, so the required part has to come first.
  const isWhole = !run.pairs && !(run.guarded && run.min > 1);
  const min = isWhole ? run.min : 0;
  const alreadyRead = min > 0 && settled(run.set, reader.known.ahead) ? 1 : 0;
  const checksLength = min > alreadyRead;
  const mark = checksLength || run.mode === "greedy" || isCharged(run, context) ? frame.variable("mark") : "";
  const skipsStarts = run.leading && run.max === Infinity;
  const code = [
    ...(isWhole ? [] : required(run, context)),
    ...(mark ? [`${mark} = i;`] : []),
    ...(alreadyRead ? [`${reader.move(1)};`] : []),
    ...scanCode(run, run.max - run.min + min - alreadyRead, unseen(run, context), context),
    ...charge(run, mark, context),
    ...(skipsStarts && (checksLength || !run.last) ? skipStarts(run) : []),
    ...when(
      checksLength && reader.short(reader.past(mark, min)),
      skipsStarts ? [fail] : tooShort(run, context),
    ),
    ...(run.mode === "greedy" ? giveBack(run, reader.past(mark, min), context) : []),
  ];
  reader.known = { held: reader.known.held, behind: run.min && !run.pairs ? run.set : undefined };
  return code;
};

const leapToLandmark = (run: RunStep, context: Context): Statement[] => {
  const { frame } = context;
  if (!run.landmark) return [];
  const { stops, offset } = run.landmark;
  const find = [
    comment("Leap to just before a rare unit that has to follow, or one that ends the run"),
    `${frame.use("c")} = ${firstOfCode(stops, "i", frame)} - ${offset};`,
  ];
  const isAhead = compare("c", ">", "i");
  if (!usesMemo(run, context)) return [...find, ...when(isAhead, ["i = c;"])];
  return when(compare("steps", ">=", 0), [...find, ...when(isAhead, ["steps -= c - i;", "i = c;"])]);
};

const lazyRun = (run: RunStep, context: Context): Statement[] => {
  const { reader, machine, frame } = context;
  const resume = machine.newCase();
  const after = run.pairs ? reader.pastPoint() : reader.past("i", 1);
  const offerMore = (condition: Condition, extra?: string[]): Statement[] => [
    comment("If what follows fails, take one more"),
    ...(run.pairs ? [] : reader.load()),
    ...when(
      allOf(run.pairs ? reader.takesPoint(run.set) : reader.sees(run.set), condition),
      machine.push(resume, after, extra),
    ),
  ];

  if (run.max < Infinity) {
    const left = frame.variable("left");
    return [
      ...required(run, context),
      machine.pushValue(run.max - run.min),
      enterCase(resume, context),
      `${left} = stack[--top];`,
      ...offerMore(compare(left, ">", 0), [`${left} - 1`]),
    ];
  }
  const isNew = unseen(run, context);
  const mark = isCharged(run, context) ? frame.variable("mark") : "";
  return [
    ...required(run, context),
    enterCase(resume, context),
    ...(mark ? [`${mark} = ${reader.past("i", -1)};`] : []),
    ...leapToLandmark(run, context),
    ...(run.scan.set.length ? scanCode(run, Infinity, isNew, context) : []),
    ...charge(run, mark, context),
    ...(run.leading ? skipStarts(run) : []),
    ...offerMore(isNew),
  ];
};

const runPastBound = (run: RunStep, context: Context): Statement[] => {
  const entry = context.frame.variable("entry");
  return [
    `${entry} = i;`,
    ...greedyRun({ ...run, max: Infinity }, context),
    comment("If the run is too long, the next start to try is near its end"),
    ...when(compare(`i - ${entry}`, ">", run.max), [`start = i - ${run.max + 1};`, context.fail]),
  ];
};

export const runCode = (run: RunStep, context: Context): Statement[] => {
  if (run.min === run.max) return required(run, context);
  if (run.readsPastBound) return runPastBound(run, context);
  return run.mode === "lazy" ? lazyRun(run, context) : greedyRun(run, context);
};
