import type { Branch, Step } from "@regex-aot/automata";
import type { GroupNames } from "@regex-aot/runtime";
import { allOf, type Condition, compare, truthy } from "../../emit/conditions.ts";
import { Locals } from "../../emit/locals.ts";
import type { Scope } from "../../emit/scope.ts";
import { caseOf, loop, type Statement, when } from "../../emit/statements.ts";
import type { Reader } from "./reader.ts";

/** What a function finds in its scope. */
interface Surroundings {
  names: GroupNames;
  slots: string;
  /** There is one wherever a step is guarded. */
  memo?: string;
  /** Where there is one, guards call it instead of taking notes in the memo. */
  handOver?: string;
}

/** What all the code of one `find` function shares. */
export class Frame extends Locals {
  readonly names: GroupNames;
  readonly slots: string;
  readonly memo?: string;
  readonly handOver?: string;
  /** How many entries of the stack all the places that push take together. */
  stackEntries = 0;
  /** The name of a constant for that number, once a loop needs it. */
  room?: string;
  #points = 0;
  readonly #counts = new Map<string, number>();

  constructor(scope: Scope, { names, slots, memo, handOver }: Surroundings) {
    super(scope);
    this.names = names;
    this.slots = slots;
    this.memo = memo;
    this.handOver = handOver;
  }

  label(hint: string): string {
    const count = (this.#counts.get(hint) ?? 0) + 1;
    this.#counts.set(hint, count);
    return `${hint}${count}`;
  }

  variable(hint: string): string {
    return this.use(this.label(hint));
  }

  /** Whether a new point of the memo has been seen at `i` before. */
  seen(): Condition {
    return allOf(compare("--steps", "<", 0), truthy(`${this.memo}.seen(${this.#points++}, i)`));
  }

  /** Hands over to the general matcher if `steps`, an expression for what is left of the allowance, is below 0. */
  handOverIfSpent(steps: string): Statement[] {
    return when(compare(steps, "<", 0), [`return ${this.handOver}(text, from, want);`]);
  }

  /** Charges for work that is done, where there is no memo. */
  charge(amount: string): Statement[] {
    return this.handOverIfSpent(`(steps -= ${amount})`);
  }
}

/** A `switch` in a loop. A failure pops a position and a case from the stack, and goes on there. */
export class Machine {
  readonly state: string;
  readonly loop: string;
  /** Cases that only a failure reaches. */
  readonly handlers: Statement[] = [];
  readonly #frame: Frame;
  #cases = 0;

  constructor(frame: Frame) {
    this.#frame = frame;
    this.state = frame.variable("state");
    this.loop = frame.label("resume");
  }

  newCase(): number {
    return ++this.#cases;
  }

  goTo(target: number): Statement[] {
    return [`${this.state} = ${target};`, `continue ${this.loop};`];
  }

  pushValue(value: string | number): Statement {
    this.#frame.stackEntries++;
    return `stack[top++] = ${value};`;
  }

  /** The case pops the `extra` values itself. */
  push(target: number, position = "i", extra: string[] = []): Statement[] {
    return [...extra, position, target].map((value) => this.pushValue(value));
  }

  /** Every cycle that pushes passes one of these. */
  makeRoom(): Statement[] {
    const frame = this.#frame;
    frame.room ??= frame.scope.name("room");
    return when(compare(`top + ${frame.room}`, ">", "stack.length"), [
      `stack = ${frame.scope.call("grow", "stack")};`,
    ]);
  }
}

/** Where some steps are written. */
export interface Context {
  frame: Frame;
  reader: Reader;
  /** The statement for a failure. */
  fail: string;
  /** There is one wherever a step can be resumed. */
  machine: Machine;
  write(steps: readonly Step[], context: Context): Statement[];
}

/** Code can get to a case from anywhere, so nothing is known there. */
export const enterCase = (target: number, { reader }: Context): Statement => {
  reader.known = {};
  return caseOf(target);
};

/** Writes a branch for the case that the held unit is one of its first. */
export const branchCode = ({ steps, first }: Branch, context: Context): Statement[] => {
  context.reader.known = { held: true, ahead: first };
  return context.write(steps, context);
};

export const guardCode = ({ frame, fail }: Context): Statement[] =>
  frame.handOver ? frame.charge("1") : when(frame.seen(), [fail]);

/** With more groups than this, a loop is shorter. */
const MAX_CLEARED_BY_NAME = 6;

export const clearCode = (groups: readonly number[], { frame: { slots } }: Context): Statement[] => {
  if (!groups.length) return [];
  const [low, high] = [Math.min(...groups), Math.max(...groups)];
  if (groups.length <= MAX_CLEARED_BY_NAME || new Set(groups).size <= high - low)
    return [`${groups.map((group) => `${slots}[${2 * group}] = `).join("")}-1;`];
  const head = {
    init: `let slot = ${2 * low}`,
    condition: compare("slot", "<=", 2 * high),
    update: "slot += 2",
  };
  return [loop(head, [`${slots}[slot] = -1;`])];
};
