import { type BackrefStep, canResume, type Step, type SubStep } from "@regex-aot/automata";
import { anyOf, compare } from "../../emit/conditions.ts";
import { conditional } from "../../emit/print.ts";
import { unitAt } from "../../emit/read.ts";
import { block, caseOf, comment, loop, type Statement, switchOn, when } from "../../emit/statements.ts";
import { noted } from "../../emit/text.ts";
import { choiceCode } from "./choice.ts";
import { type Context, clearCode, guardCode, Machine } from "./context.ts";
import { describeStep } from "./describe.ts";
import { loopCode } from "./loop.ts";
import { Reader } from "./reader.ts";
import { runCode } from "./run.ts";
import { boundaryCode, peekCode, unitsCode } from "./units.ts";

const subCode = ({ role, backward, steps }: SubStep, context: Context): Statement[] => {
  const { frame, reader, fail } = context;
  if (role === "atomic") return firstMatchCode(steps, context);
  const inner = { ...context, reader: new Reader(frame, backward) };
  if (backward === reader.backward) inner.reader.known = reader.known;
  const mark = frame.variable("mark");
  if (role === "holds") return [`${mark} = i;`, ...firstMatchCode(steps, inner), reader.jump(mark)];
  const label = frame.label("look");
  const body = firstMatchCode(steps, { ...inner, fail: `break ${label};` });
  return [`${mark} = i;`, block(label, [...body, fail]), reader.jump(mark)];
};

const backrefCode = (
  { group, flags, holds, nonEmpty, guarded }: BackrefStep,
  { frame, reader, fail }: Context,
): Statement[] => {
  const [start, end] = [2 * group, 2 * group + 1].map((slot) => `${frame.slots}[${slot}]`);
  const testFirst = holds ? [...reader.load(), ...when(compare("next", "!==", unitAt(start)), [fail])] : [];
  if (holds === "one unit") return [...testFirst, `${reader.move(1)};`];
  const backward = noted(Number(reader.backward), "backward");
  const again = frame.scope.call("matchAgain", "text", start, end, "i", backward, noted(flags, "flags"));
  const differs = compare("c", "<", 0);
  return [
    ...testFirst,
    `${frame.use("c")} = ${again};`,
    ...(guarded ? frame.charge(conditional(differs, "-c", reader.distance("i", "c"))) : []),
    ...when(anyOf(differs, !!nonEmpty && compare("c", "===", "i")), [fail]),
    reader.jump("c"),
  ];
};

const keepCode = (groups: number[], { frame, machine, fail }: Context): Statement[] => {
  const handler = machine.newCase();
  const slots = [...new Set(groups)].flatMap((group) =>
    [0, 1].map((side) => `${frame.slots}[${2 * group + side}]`),
  );
  machine.handlers.push(
    caseOf(handler),
    comment("Restore the groups that were kept"),
    ...slots.toReversed().map((slot) => `${slot} = stack[--top];`),
    fail,
  );
  return machine.push(handler, "i", slots);
};

const stepCode = (step: Step, context: Context): Statement[] => {
  switch (step.kind) {
    case "units":
      return unitsCode(step.sets, context);
    case "run":
      return runCode(step, context);
    case "peek":
      return peekCode(step.set, step.behind, context);
    case "boundary":
      return boundaryCode(step.set, step.negate, context);
    case "save":
      return [`${context.frame.slots}[${step.slot}] = i;`];
    case "clear":
      return clearCode(step.groups, context);
    case "keep":
      return keepCode(step.groups, context);
    case "choice":
      return choiceCode(step, context);
    case "loop":
      return loopCode(step, context);
    case "sub":
      return subCode(step, context);
    case "backref":
      return backrefCode(step, context);
    case "guard":
      return guardCode(context);
  }
};

/** Code that goes on below if the steps match, with `i` after them. */
export const stepsCode = (steps: readonly Step[], context: Context): Statement[] =>
  steps.flatMap((step) => {
    const code = stepCode(step, context);
    return code.length
      ? [comment(describeStep(step, context.reader.backward, context.frame.names)), ...code]
      : [];
  });

/** The same, but no later failure comes back into the steps. */
export const firstMatchCode = (steps: readonly Step[], context: Context): Statement[] => {
  if (!steps.some(canResume)) return stepsCode(steps, context);
  const { frame, fail } = context;
  const machine = new Machine(frame);
  const [label, base] = [frame.label("attempt"), frame.variable("base")];
  const body = stepsCode(steps, { ...context, machine, fail: `break ${label};` });
  const cases = [caseOf(0), ...body, `top = ${base};`, `break ${machine.loop};`, ...machine.handlers];
  return [
    loop({ label: machine.loop, init: `${machine.state} = 0, ${base} = top` }, [
      switchOn(machine.state, cases, label),
      comment("Go back to the last way that has not been tried"),
      ...when(compare("top", "===", base), [fail]),
      `${machine.state} = stack[--top];`,
      "i = stack[--top];",
    ]),
  ];
};
