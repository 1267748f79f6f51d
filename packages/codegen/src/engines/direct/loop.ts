import { canResume, type LoopStep } from "@regex-aot/automata";
import { needsCases } from "./choice.ts";
import { allOf, branchLines, type Context, caseLine, guardLines, when } from "./context.ts";

const beforeIteration = (loop: LoopStep, context: Context): string[] => [
  ...(canResume(loop) ? [context.machine.makeRoom()] : []),
  ...(loop.guarded ? guardLines(context) : []),
];

/** Reads the next unit, and tests whether it can begin an iteration. */
const entering = (loop: LoopStep, { reader }: Context): [load: string[], test: string] => {
  const load = reader.load();
  reader.known = { held: true };
  return [load, reader.sees(loop.body.first)];
};

/**
 * A loop that is one statement, as its iterations cannot be resumed. A failure can only come back to leave it
 * earlier. In an ordered loop, an iteration that fails ends it.
 */
const plainLines = (loop: LoopStep, context: Context): string[] => {
  const { reader, frame, machine, fail } = context;
  const { min, max, decision } = loop;
  const [load, enters] = entering(loop, context);
  const count = min || max < Infinity ? frame.variable("count") : "";
  const exit = decision === "backtrack" ? machine.newCase() : 0;
  const offerExit = exit
    ? when(allOf(min ? `${count} > 0` : "true", reader.sees(loop.exit)), machine.push(exit))
    : [];
  const iteration = (inner: Context): string[] => [
    ...beforeIteration(loop, inner),
    ...branchLines(loop.body, inner),
    ...reader.load(),
  ];

  const goesOn = allOf(max < Infinity ? `${count} < ${max}` : "true", enters);
  let head = count ? `for (${count} = 0; ${goesOn}; ${count}++) {` : `while (${goesOn}) {`;
  let body: string[];
  if (decision === "ordered") {
    const [label, attempt, mark] = [frame.label("loop"), frame.label("iteration"), frame.variable("mark")];
    const lines = iteration({ ...context, fail: `break ${attempt};` });
    head = `${label}: ${head}`;
    body = [
      `${mark} = i;`,
      `${attempt}: {`,
      ...lines,
      `continue ${label};`,
      "}",
      reader.jump(mark),
      "break;",
    ];
  } else body = [...offerExit, ...iteration(context)];
  reader.known = { held: decision === "switch" };
  return [
    ...load,
    head,
    ...body,
    "}",
    ...(min ? [`if (${count} < ${min}) ${fail}`] : []),
    ...(exit ? [caseLine(exit, context)] : []),
  ];
};

const machineLines = (loop: LoopStep, context: Context): string[] => {
  const { reader, machine, write } = context;
  const body = machine.newCase();
  const head = loop.min ? 0 : machine.newCase();
  const iteration = [
    ...(head ? machine.goTo(head) : []),
    caseLine(body, context),
    ...beforeIteration(loop, context),
    ...write(loop.body.steps, context),
    ...(head ? [caseLine(head, context)] : []),
  ];
  const [load, enters] = entering(loop, context);
  const lines = [...iteration, ...load];
  if (loop.decision === "switch") return [...lines, ...when(enters, machine.goTo(body))];
  if (loop.lazy)
    return [
      ...lines,
      ...when(reader.sees(loop.exit, true), machine.goTo(body)),
      ...when(enters, machine.push(body)),
    ];
  const exit = machine.newCase();
  const again = [...when(reader.sees(loop.exit), machine.push(exit)), ...machine.goTo(body)];
  return [...lines, ...when(enters, again), caseLine(exit, context)];
};

export const loopLines = (loop: LoopStep, context: Context): string[] =>
  loop.body.steps.some(needsCases) || (loop.lazy && loop.decision === "backtrack")
    ? machineLines(loop, context)
    : plainLines(loop, context);
