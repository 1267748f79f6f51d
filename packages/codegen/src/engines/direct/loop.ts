import { canResume, type LoopStep } from "@regex-aot/automata";
import { allOf, type Condition, compare, not } from "../../emit/conditions.ts";
import { block, comment, type LoopHead, loop, type Statement, when } from "../../emit/statements.ts";
import { needsCases } from "./choice.ts";
import { branchCode, type Context, enterCase, guardCode } from "./context.ts";

const beforeIteration = (step: LoopStep, context: Context): Statement[] => [
  ...(canResume(step) ? context.machine.makeRoom() : []),
  ...(step.guarded ? guardCode(context) : []),
];

/** Reads the next unit, and tests whether it can begin an iteration. */
const entering = (step: LoopStep, { reader }: Context): [load: Statement[], enters: Condition] => {
  const load = reader.load();
  reader.known = { held: true };
  return [load, reader.sees(step.body.first)];
};

const iterationCode = (step: LoopStep, context: Context): Statement[] => [
  ...beforeIteration(step, context),
  ...branchCode(step.body, context),
  ...context.reader.load(),
];

/** An iteration that fails ends the loop, where that iteration began. */
const orderedLoop = (step: LoopStep, head: LoopHead, context: Context): Statement => {
  const { reader, frame } = context;
  const [label, attempt, mark] = [frame.label("loop"), frame.label("iteration"), frame.variable("mark")];
  const iteration = iterationCode(step, { ...context, fail: `break ${attempt};` });
  return loop({ ...head, label }, [
    `${mark} = i;`,
    block(attempt, [...iteration, `continue ${label};`]),
    reader.jump(mark),
    "break;",
  ]);
};

/** A loop that is one statement, as its iterations cannot be resumed. A failure can only come back to leave it earlier. */
const plainLoop = (step: LoopStep, context: Context): Statement[] => {
  const { reader, frame, machine, fail } = context;
  const { min, max, decision } = step;
  const [load, enters] = entering(step, context);
  const count = min || max < Infinity ? frame.variable("count") : "";
  const exit = decision === "backtrack" ? machine.newCase() : 0;
  const offerExit = exit
    ? when(allOf(!min || compare(count, ">", 0), reader.sees(step.exit)), machine.push(exit))
    : [];

  const condition = allOf(max === Infinity || compare(count, "<", max), enters);
  const head = count ? { init: `${count} = 0`, condition, update: `${count}++` } : { condition };
  const iterations =
    decision === "ordered"
      ? orderedLoop(step, head, context)
      : loop(head, [...offerExit, ...iterationCode(step, context)]);
  reader.known = { held: decision === "switch" };
  return [
    ...load,
    iterations,
    ...when(min > 0 && compare(count, "<", min), [fail]),
    ...(exit ? [enterCase(exit, context)] : []),
  ];
};

/** A loop whose body holds cases, so that going round is a jump of the machine. */
const machineLoop = (step: LoopStep, context: Context): Statement[] => {
  const { reader, machine, write } = context;
  const body = machine.newCase();
  const head = step.min ? 0 : machine.newCase();
  const iteration = [
    ...(head ? machine.goTo(head) : []),
    enterCase(body, context),
    ...beforeIteration(step, context),
    ...write(step.body.steps, context),
    ...(head ? [enterCase(head, context)] : []),
  ];
  const [load, enters] = entering(step, context);
  const code = [...iteration, comment("Go round again?"), ...load];
  if (step.decision === "switch") return [...code, ...when(enters, machine.goTo(body))];
  if (step.lazy)
    return [
      ...code,
      ...when(not(reader.sees(step.exit)), machine.goTo(body)),
      ...when(enters, machine.push(body)),
    ];
  const exit = machine.newCase();
  const again = [...when(reader.sees(step.exit), machine.push(exit)), ...machine.goTo(body)];
  return [...code, ...when(enters, again), enterCase(exit, context)];
};

export const loopCode = (step: LoopStep, context: Context): Statement[] =>
  step.body.steps.some(needsCases) || (step.lazy && step.decision === "backtrack")
    ? machineLoop(step, context)
    : plainLoop(step, context);
