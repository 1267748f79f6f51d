import { type Branch, type ChoiceStep, canResume, innerSteps, NO_UNIT, type Step } from "@regex-aot/automata";
import { type CharSet, membersOf, sizeOf, unionAll } from "@regex-aot/syntax";
import { type Condition, not } from "../../emit/conditions.ts";
import { block, caseOf, DEFAULT_CASE, type Statement, switchOn, when } from "../../emit/statements.ts";
import { characterNote } from "../../emit/text.ts";
import { branchCode, type Context, clearCode, enterCase } from "./context.ts";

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
const sees = (set: CharSet, { reader }: Context): Condition => {
  reader.known = { held: true };
  return reader.sees(set);
};

type Arm = [first: CharSet, code: Statement[]];

/** Runs the arm whose first units hold `next`, or else `otherwise`. */
const dispatch = (arms: Arm[], otherwise: Statement[], context: Context): Statement[] => {
  const small = arms.filter(([first]) => sizeOf(first) <= MAX_CASES_FOR_BRANCH);
  const cases = small.length >= MIN_SWITCH_BRANCHES ? small : [];
  const rest = arms
    .filter((arm) => !cases.includes(arm))
    .reduceRight((later, [first, code]) => when(sees(first, context), code, later), otherwise);
  if (!cases.length) return rest;
  const labelOf = (unit: number): Statement =>
    caseOf(unit, unit === NO_UNIT ? "END_OF_TEXT" : characterNote(unit));
  return [
    switchOn("next", [
      ...cases.flatMap(([first, code]) => [...membersOf(first).map(labelOf), ...code, "break;"]),
      ...(rest.length ? [DEFAULT_CASE, ...rest] : []),
    ]),
  ];
};

/** Steps test what they consume, so the last branch to be tried needs no test of its own. */
const untestedCode = ({ steps }: Branch, context: Context): Statement[] => {
  context.reader.known = { held: true };
  return context.write(steps, context);
};

const nestedSwitch = (branches: Branch[], context: Context): Statement[] => {
  const { reader } = context;
  const untested =
    branches.find(({ steps }) => !steps.length) ??
    branches.reduce((most, branch) => (branch.first.length >= most.first.length ? branch : most));
  const otherwise = untestedCode(untested, context);
  // If one branch ends with the next unit held, what follows will not read it again after any of them.
  const { held } = reader.known;
  const arms = branches
    .filter((branch) => branch !== untested)
    .map((branch): Arm => [branch.first, [...branchCode(branch, context), ...(held ? reader.load() : [])]]);
  const code = dispatch(arms, otherwise, context);
  reader.known = { held };
  return code;
};

const switchCode = ({ branches }: ChoiceStep, context: Context): Statement[] => {
  const { machine } = context;
  const [inline, ...apart] = branches.filter((branch) => !isNested(branch));
  if (!inline) return nestedSwitch(branches, context);
  const join = machine.newCase();
  const entries = apart.map(() => machine.newCase());
  const arms = [
    ...branches
      .filter(isNested)
      .map((branch): Arm => [branch.first, [...branchCode(branch, context), ...machine.goTo(join)]]),
    ...apart.map(({ first }, index): Arm => [first, machine.goTo(entries[index])]),
  ];
  return [
    ...dispatch(arms, [], context),
    ...untestedCode(inline, context),
    ...apart.flatMap((branch, index) => [
      ...machine.goTo(join),
      caseOf(entries[index]),
      ...branchCode(branch, context),
    ]),
    enterCase(join, context),
  ];
};

const orderedCode = ({ branches }: ChoiceStep, context: Context): Statement[] => {
  const { reader, frame } = context;
  const [label, mark, first] = [frame.label("choice"), frame.variable("mark"), frame.variable("first")];
  const tried = branches.slice(0, -1).flatMap((branch) => {
    const attempt = frame.label("branch");
    return when(sees(branch.first, context), [
      block(attempt, [...branchCode(branch, { ...context, fail: `break ${attempt};` }), `break ${label};`]),
      `i = ${mark};`,
      `next = ${first};`,
      ...clearCode(branch.groups, context),
    ]);
  });
  const last = untestedCode(branches[branches.length - 1], context);
  reader.known = {};
  return [block(label, [`${mark} = i;`, `${first} = next;`, ...tried, ...last])];
};

const backtrackCode = ({ branches }: ChoiceStep, context: Context): Statement[] => {
  const { reader, machine, write } = context;
  const join = machine.newCase();
  const tried = branches.slice(0, -1).flatMap((branch, index) => {
    const later = branches.slice(index + 1);
    const onlySkipIsLeft = later.length === 1 && !later[0].steps.length && !branch.groups.length;
    const next = onlySkipIsLeft ? join : machine.newCase();
    const load = reader.load();
    const canBegin = sees(branch.first, context);
    reader.known = { held: true, ahead: branch.first };
    const body = [
      ...when(reader.sees(unionAll(later.map(({ first }) => first))), machine.push(next)),
      ...branchCode(branch, context),
      ...(onlySkipIsLeft ? [] : machine.goTo(join)),
    ];
    return [
      ...load,
      ...(isNested(branch) ? when(canBegin, body) : [...when(not(canBegin), machine.goTo(next)), ...body]),
      ...(onlySkipIsLeft ? [] : [enterCase(next, context), ...clearCode(branch.groups, context)]),
    ];
  });
  return [...tried, ...write(branches[branches.length - 1].steps, context), enterCase(join, context)];
};

const WRITERS = { switch: switchCode, ordered: orderedCode, backtrack: backtrackCode };

export const choiceCode = (choice: ChoiceStep, context: Context): Statement[] => [
  ...context.reader.load(),
  ...WRITERS[choice.decision](choice, context),
];
