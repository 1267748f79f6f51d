import type { Branch, DirectPlan, Step } from "@regex-aot/automata";
import type { Scope } from "../../emit/scope.ts";
import type { Reader } from "./reader.ts";

/** What all the code of one `find` function shares. */
export class Frame {
  readonly scope: Scope;
  readonly guard: DirectPlan["guard"];
  /** Names in the scope. */
  readonly slots: string;
  readonly memo: string;
  readonly handOver: string;
  /** The variables to declare. */
  readonly variables: string[] = [];
  /** How many entries of the stack all the places that push take together. */
  stackEntries = 0;
  /** The name of a constant for that number, once a loop needs it. */
  room?: string;
  #points = 0;
  readonly #counts = new Map<string, number>();

  constructor(scope: Scope, guard: DirectPlan["guard"], names: Pick<Frame, "slots" | "memo" | "handOver">) {
    this.scope = scope;
    this.guard = guard;
    ({ slots: this.slots, memo: this.memo, handOver: this.handOver } = names);
  }

  label(hint: string): string {
    const count = (this.#counts.get(hint) ?? 0) + 1;
    this.#counts.set(hint, count);
    return `${hint}${count}`;
  }

  variable(hint: string): string {
    const name = this.label(hint);
    this.variables.push(name);
    return name;
  }

  /** Whether a new point of the memo has been seen at `i` before. */
  seen(): string {
    return `--steps < 0 && ${this.memo}.seen(${this.#points++}, i)`;
  }

  /** Charges for work that is done, where there is no memo. */
  charge(amount: string): string {
    return `if ((steps -= ${amount}) < 0) return ${this.handOver}(text, from, want);`;
  }
}

/** A `switch` in a loop. A failure pops a position and a case from the stack, and goes on there. */
export class Machine {
  readonly state: string;
  readonly loop: string;
  /** Cases that only a failure reaches. */
  readonly handlers: string[] = [];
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

  goTo(target: number): string[] {
    return [`${this.state} = ${target};`, `continue ${this.loop};`];
  }

  /** The case pops the `extra` values itself. */
  push(target: number, position = "i", extra: string[] = []): string[] {
    const values = [...extra, position, target];
    this.#frame.stackEntries += values.length;
    return values.map((value) => `stack[top++] = ${value};`);
  }

  /** Every cycle that pushes passes one of these. */
  makeRoom(): string {
    const frame = this.#frame;
    frame.room ??= frame.scope.name("room");
    return `if (top + ${frame.room} > stack.length) stack = ${frame.scope.call("grow", "stack")};`;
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
  write(steps: readonly Step[], context: Context): string[];
}

/** Code can get to a case from anywhere, so nothing is known there. */
export const caseLine = (target: number, { reader }: Context): string => {
  reader.known = {};
  return `case ${target}:`;
};

/** Writes a branch for the case that the held unit is one of its first. */
export const branchLines = ({ steps, first }: Branch, context: Context): string[] => {
  context.reader.known = { held: true, ahead: first };
  return context.write(steps, context);
};

/** The lines, under a condition that may be a constant. */
export const when = (condition: string, lines: readonly string[]): string[] => {
  if (condition === "false" || !lines.length) return [];
  if (condition === "true") return [...lines];
  return lines.length === 1 ? [`if (${condition}) ${lines[0]}`] : [`if (${condition}) {`, ...lines, "}"];
};

export const allOf = (...conditions: string[]): string =>
  conditions.filter((condition) => condition !== "true").join(" && ") || "true";

export const guardLines = ({ frame, fail }: Context): string[] => [
  frame.guard === "memo" ? `if (${frame.seen()}) ${fail}` : frame.charge("1"),
];

/** With more groups than this, a loop is shorter. */
const MAX_CLEARED_BY_NAME = 6;

export const clearLines = (groups: readonly number[], { frame: { slots } }: Context): string[] => {
  if (!groups.length) return [];
  const [low, high] = [Math.min(...groups), Math.max(...groups)];
  return groups.length > MAX_CLEARED_BY_NAME && new Set(groups).size > high - low
    ? [`for (let slot = ${2 * low}; slot <= ${2 * high}; slot += 2) ${slots}[slot] = -1;`]
    : [`${groups.map((group) => `${slots}[${2 * group}] = `).join("")}-1;`];
};
