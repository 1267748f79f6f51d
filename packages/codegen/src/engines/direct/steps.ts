import { type BackrefStep, canResume, type Step, type SubStep, type UnitsStep } from "@regex-aot/automata";
import type { CharSet } from "@regex-aot/syntax";
import { choiceLines } from "./choice.ts";
import { type Context, clearLines, guardLines, Machine, when } from "./context.ts";
import { loopLines } from "./loop.ts";
import { Reader, settled } from "./reader.ts";
import { runLines } from "./run.ts";

const TESTS_ON_A_LINE = 3;

const unitsLines = ({ sets }: UnitsStep, { reader, fail }: Context): string[] => {
  const { held } = reader.known;
  const tests = [
    ...(held ? [reader.sees(sets[0], true)] : []),
    ...(sets.length > (held ? 1 : 0) ? [reader.lacks(sets.length)] : []),
    ...sets.flatMap((set, offset) => (held && !offset ? [] : reader.misses(set, offset))),
  ].filter((test) => test !== "false");
  const lines: string[] = [];
  for (let index = 0; index < tests.length; index += TESTS_ON_A_LINE) {
    lines.push(`if (${tests.slice(index, index + TESTS_ON_A_LINE).join(" || ")}) ${fail}`);
  }
  lines.push(`${reader.move(sets.length)};`);
  reader.known = { behind: sets[sets.length - 1] };
  return lines;
};

/** Whether the unit on one side of `i` is in the set. */
const sideTest = (set: CharSet, behind: boolean, negate: boolean, { reader, frame }: Context): string => {
  const isAhead = behind === reader.backward;
  if (isAhead && reader.known.held) return reader.sees(set, negate);
  const answer = isAhead ? undefined : settled(set, reader.known.behind);
  return answer === undefined
    ? new Reader(frame.scope, behind).glimpses(set, negate)
    : `${answer !== negate}`;
};

const boundaryLines = (set: CharSet, negate: boolean, context: Context): string[] => {
  const { reader, fail } = context;
  const load = reader.load();
  const [back, front] = [!reader.backward, reader.backward];
  const knownBehind = settled(set, reader.known.behind);
  const knownAhead = settled(set, reader.known.ahead);
  let misfit: string;
  if (knownBehind !== undefined) misfit = sideTest(set, front, knownBehind === negate, context);
  else if (knownAhead !== undefined) misfit = sideTest(set, back, knownAhead === negate, context);
  else
    misfit = [back, front]
      .map((side) => `(${sideTest(set, side, false, context)})`)
      .join(negate ? " !== " : " === ");
  return [...load, ...when(misfit, [fail])];
};

const subLines = ({ role, backward, steps }: SubStep, context: Context): string[] => {
  const { frame, reader, fail } = context;
  if (role === "atomic") return firstMatchLines(steps, context);
  const inner = { ...context, reader: new Reader(frame.scope, backward) };
  if (backward === reader.backward) inner.reader.known = reader.known;
  const mark = frame.variable("mark");
  if (role === "holds") return [`${mark} = i;`, ...firstMatchLines(steps, inner), reader.jump(mark)];
  const label = frame.label("look");
  const body = firstMatchLines(steps, { ...inner, fail: `break ${label};` });
  return [`${mark} = i;`, `${label}: {`, ...body, fail, "}", reader.jump(mark)];
};

const backrefLines = ({ group, flags, guarded }: BackrefStep, { frame, reader, fail }: Context): string[] => {
  const [start, end] = [2 * group, 2 * group + 1].map((slot) => `${frame.slots}[${slot}]`);
  const again = frame.scope.call("matchAgain", "text", start, end, "i", +reader.backward, flags);
  const compared = `c < 0 ? -c : ${reader.backward ? "i - c" : "c - i"}`;
  return [
    `c = ${again};`,
    ...(guarded ? [frame.charge(compared)] : []),
    `if (c < 0) ${fail}`,
    reader.jump("c"),
  ];
};

const keepLines = (groups: number[], { frame, machine, fail }: Context): string[] => {
  const handler = machine.newCase();
  const slots = [...new Set(groups)].flatMap((group) =>
    [0, 1].map((side) => `${frame.slots}[${2 * group + side}]`),
  );
  machine.handlers.push(
    `case ${handler}:`,
    ...slots.toReversed().map((slot) => `${slot} = stack[--top];`),
    fail,
  );
  return machine.push(handler, "i", slots);
};

const stepLines = (step: Step, context: Context): string[] => {
  const { frame, fail } = context;
  switch (step.kind) {
    case "units":
      return unitsLines(step, context);
    case "run":
      return runLines(step, context);
    case "peek":
      return when(sideTest(step.set, step.behind, true, context), [fail]);
    case "boundary":
      return boundaryLines(step.set, step.negate, context);
    case "save":
      return [`${frame.slots}[${step.slot}] = i;`];
    case "clear":
      return clearLines(step.groups, context);
    case "keep":
      return keepLines(step.groups, context);
    case "choice":
      return choiceLines(step, context);
    case "loop":
      return loopLines(step, context);
    case "sub":
      return subLines(step, context);
    case "backref":
      return backrefLines(step, context);
    case "guard":
      return guardLines(context);
  }
};

/** Code that goes on below if the steps match, with `i` after them. */
export const stepsLines = (steps: readonly Step[], context: Context): string[] =>
  steps.flatMap((step) => stepLines(step, context));

/** The same, but no later failure comes back into the steps. */
export const firstMatchLines = (steps: readonly Step[], context: Context): string[] => {
  if (!steps.some(canResume)) return stepsLines(steps, context);
  const { frame, fail } = context;
  const machine = new Machine(frame);
  const [label, base] = [frame.label("attempt"), frame.variable("base")];
  const body = stepsLines(steps, { ...context, machine, fail: `break ${label};` });
  return [
    `${machine.loop}: for (${machine.state} = 0, ${base} = top; ; ) {`,
    `${label}: switch (${machine.state}) {`,
    "case 0:",
    ...body,
    `top = ${base};`,
    `break ${machine.loop};`,
    ...machine.handlers,
    "}",
    `if (top === ${base}) ${fail}`,
    `${machine.state} = stack[--top];`,
    "i = stack[--top];",
    "}",
  ];
};
