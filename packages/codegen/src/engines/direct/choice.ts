import { type Branch, type ChoiceStep, canResume, innerSteps, type Step } from "@regex-aot/automata";
import { type CharSet, membersOf, sizeOf, unionAll } from "@regex-aot/syntax";
import { branchLines, type Context, caseLine, clearLines, when } from "./context.ts";

/** From this many branches with few first units, a `switch` beats a chain of tests. */
const MIN_SWITCH_BRANCHES = 5;
const MAX_CASES_FOR_BRANCH = 4;

/** Whether the step holds a `case` of the machine, and so cannot stand inside a block. */
export const needsCases = (step: Step): boolean => {
  if (step.kind !== "choice" && step.kind !== "loop") return step.kind === "run" && canResume(step);
  return step.decision === "backtrack" || innerSteps(step).some((inner) => inner.some(needsCases));
};

const isNested = (branch: Branch): boolean => !branch.steps.some(needsCases);

/** A test of the held unit, which may stand anywhere that `next` is unchanged. */
const sees = (set: CharSet, { reader }: Context, negate = false): string => {
  reader.known = { held: true };
  return reader.sees(set, negate);
};

type Arm = [first: CharSet, lines: string[]];

/** Runs the arm whose first units hold `next`, or else `otherwise`. */
const dispatch = (arms: Arm[], otherwise: string[], context: Context): string[] => {
  const small = arms.filter(([first]) => sizeOf(first) <= MAX_CASES_FOR_BRANCH);
  const cases = small.length >= MIN_SWITCH_BRANCHES ? small : [];
  const chain = arms
    .filter((arm) => !cases.includes(arm))
    .flatMap(([first, lines], index) => [
      `${index ? "} else " : ""}if (${sees(first, context)}) {`,
      ...lines,
    ]);
  const rest = chain.length
    ? [...chain, ...(otherwise.length ? ["} else {", ...otherwise] : []), "}"]
    : otherwise;
  if (!cases.length) return rest;
  return [
    "switch (next) {",
    ...cases.flatMap(([first, lines]) => [
      ...membersOf(first).map((unit) => `case ${unit}:`),
      ...lines,
      "break;",
    ]),
    ...(rest.length ? ["default:", ...rest] : []),
    "}",
  ];
};

/** Steps test what they consume, so the last branch to be tried needs no test of its own. */
const untestedLines = ({ steps }: Branch, context: Context): string[] => {
  context.reader.known = { held: true };
  return context.write(steps, context);
};

const nestedSwitch = (branches: Branch[], context: Context): string[] => {
  const { reader } = context;
  const untested =
    branches.find(({ steps }) => !steps.length) ??
    branches.reduce((most, branch) => (branch.first.length >= most.first.length ? branch : most));
  const otherwise = untestedLines(untested, context);
  // If one branch ends with the next unit held, what follows will not read it again after any of them.
  const { held } = reader.known;
  const arms = branches
    .filter((branch) => branch !== untested)
    .map((branch): Arm => [branch.first, [...branchLines(branch, context), ...(held ? reader.load() : [])]]);
  const lines = dispatch(arms, otherwise, context);
  reader.known = { held };
  return lines;
};

const switchLines = ({ branches }: ChoiceStep, context: Context): string[] => {
  const { machine } = context;
  const [inline, ...apart] = branches.filter((branch) => !isNested(branch));
  if (!inline) return nestedSwitch(branches, context);
  const join = machine.newCase();
  const entries = apart.map(() => machine.newCase());
  const arms = [
    ...branches
      .filter(isNested)
      .map((branch): Arm => [branch.first, [...branchLines(branch, context), ...machine.goTo(join)]]),
    ...apart.map(({ first }, index): Arm => [first, machine.goTo(entries[index])]),
  ];
  return [
    ...dispatch(arms, [], context),
    ...untestedLines(inline, context),
    ...apart.flatMap((branch, index) => [
      ...machine.goTo(join),
      `case ${entries[index]}:`,
      ...branchLines(branch, context),
    ]),
    caseLine(join, context),
  ];
};

const orderedLines = ({ branches }: ChoiceStep, context: Context): string[] => {
  const { reader, frame } = context;
  const [label, mark, first] = [frame.label("choice"), frame.variable("mark"), frame.variable("first")];
  const tried = branches.slice(0, -1).flatMap((branch) => {
    const attempt = frame.label("branch");
    return when(sees(branch.first, context), [
      `${attempt}: {`,
      ...branchLines(branch, { ...context, fail: `break ${attempt};` }),
      `break ${label};`,
      "}",
      `i = ${mark};`,
      `next = ${first};`,
      ...clearLines(branch.groups, context),
    ]);
  });
  const last = untestedLines(branches[branches.length - 1], context);
  reader.known = {};
  return [`${label}: {`, `${mark} = i;`, `${first} = next;`, ...tried, ...last, "}"];
};

const backtrackLines = ({ branches }: ChoiceStep, context: Context): string[] => {
  const { reader, machine, write } = context;
  const join = machine.newCase();
  const tried = branches.slice(0, -1).flatMap((branch, index) => {
    const later = branches.slice(index + 1);
    const onlySkipIsLeft = later.length === 1 && !later[0].steps.length && !branch.groups.length;
    const next = onlySkipIsLeft ? join : machine.newCase();
    const load = reader.load();
    const test = sees(branch.first, context, !isNested(branch));
    reader.known = { held: true, ahead: branch.first };
    const body = [
      ...when(reader.sees(unionAll(later.map(({ first }) => first))), machine.push(next)),
      ...branchLines(branch, context),
      ...(onlySkipIsLeft ? [] : machine.goTo(join)),
    ];
    return [
      ...load,
      ...(isNested(branch) ? when(test, body) : [...when(test, machine.goTo(next)), ...body]),
      ...(onlySkipIsLeft ? [] : [caseLine(next, context), ...clearLines(branch.groups, context)]),
    ];
  });
  return [...tried, ...write(branches[branches.length - 1].steps, context), caseLine(join, context)];
};

const WRITERS = { switch: switchLines, ordered: orderedLines, backtrack: backtrackLines };

export const choiceLines = (choice: ChoiceStep, context: Context): string[] => [
  ...context.reader.load(),
  ...WRITERS[choice.decision](choice, context),
];
