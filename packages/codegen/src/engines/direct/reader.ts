import { NO_UNIT } from "@regex-aot/automata";
import { type CharSet, overlaps, subtract } from "@regex-aot/syntax";
import { allOf, anyOf, type Condition, compare, not } from "../../emit/conditions.ts";
import type { Locals } from "../../emit/locals.ts";
import { conditional } from "../../emit/print.ts";
import { unitAt } from "../../emit/read.ts";
import { keptIsIn, unitIsIn, variableIsIn } from "../../emit/set-test.ts";
import type { Statement } from "../../emit/statements.ts";

/** What the code written so far has found out about the text around `i`. */
export interface Knowledge {
  /** Whether the variable `next` holds the next unit, or `NO_UNIT` at the edge. */
  held?: boolean;
  /** Sets that hold the next unit, and the one just read. */
  ahead?: CharSet;
  behind?: CharSet;
}

/** `true` or `false` if a member of `known` is surely in the set or surely not. */
export const settled = (set: CharSet, known?: CharSet): boolean | undefined => {
  if (known && !subtract(known, set).length) return true;
  return known && !overlaps(known, set) ? false : undefined;
};

const isPair = (point: string): Condition => compare(point, ">", "0xffff", "a surrogate pair");

/**
 * Spells the ways of reading `text`, of length `n`, at the position `i`, in one direction. `charCodeAt` is the
 * main cost of matching, so the reader keeps track of what has been read: ask it in the order of the code.
 */
export class Reader {
  readonly backward: boolean;
  /** Where reading ends. */
  readonly edge: string;
  known: Knowledge = {};
  readonly #locals: Locals;

  constructor(locals: Locals, backward: boolean) {
    this.backward = backward;
    this.edge = backward ? "0" : "n";
    this.#locals = locals;
  }

  /** The operator that goes `count` units further on. */
  #sign(count: number): string {
    return this.backward === count > 0 ? "-" : "+";
  }

  /** The position `count` units further on than `from`. */
  past(from: string, count: number): string {
    return count ? `${from} ${this.#sign(count)} ${Math.abs(count)}` : from;
  }

  /** The position after the code point that `takesPoint` has just tested. */
  pastPoint(): string {
    return `i ${this.#sign(1)} (${conditional(isPair("c"), 2, 1)})`;
  }

  /** How many units `position` is further on than `from`. */
  distance(from: string, position: string): string {
    return this.backward ? `${from} - ${position}` : `${position} - ${from}`;
  }

  /** Whether `i` has yet to reach `limit`. */
  short(limit = this.edge): Condition {
    return compare("i", this.backward ? ">" : "<", limit);
  }

  /** Whether `i` has gone past `limit`. */
  beyond(limit: string): Condition {
    return compare("i", this.backward ? "<" : ">", limit);
  }

  atEdge(): Condition {
    return compare("i", "===", this.edge);
  }

  /** Whether fewer than `count` units are left. */
  lacks(count: number): Condition {
    if (this.backward) return compare("i", "<", count);
    return count === 1 ? compare("i", ">=", "n") : compare("n - i", "<", count);
  }

  /** An expression that moves on by `count` units; back if it is negative. */
  move(count: number): string {
    this.known = {};
    const sign = this.#sign(count);
    return Math.abs(count) === 1 ? `i${sign}${sign}` : `i ${sign}= ${Math.abs(count)}`;
  }

  /** Moves over the code point that `takesPoint` has just tested. */
  movePoint(): Statement {
    this.known = {};
    return `i ${this.#sign(1)}= ${conditional(isPair("c"), 2, 1)};`;
  }

  jump(position: string): Statement {
    this.known = {};
    return `i = ${position};`;
  }

  /** Reads the unit `offset` units on. There must be one. */
  unit(offset = 0): string {
    return unitAt(this.past("i", this.backward ? offset + 1 : offset));
  }

  /** An expression that reads into `next`. */
  fetch(): string {
    this.known = { ...this.known, held: true };
    return `${this.#locals.use("next")} = ${conditional(this.short(), this.unit(), this.#locals.endOfText())}`;
  }

  /** The statement, if any is needed, after which `next` is held. */
  load(): Statement[] {
    return this.known.held ? [] : [`${this.fetch()};`];
  }

  /** Whether the held unit is in the set, which may hold `NO_UNIT`. */
  sees(set: CharSet): Condition {
    return settled(set, this.known.ahead) ?? variableIsIn("next", set, "unit or end", this.#locals);
  }

  /** The same, for a unit that is not held and is not worth holding. */
  glimpses(set: CharSet): Condition {
    const isIn = unitIsIn(this.unit(), set, this.#locals);
    return set[set.length - 1] > NO_UNIT ? anyOf(this.atEdge(), isIn) : allOf(this.short(), isIn);
  }

  /** Whether the unit `offset` units on is outside the set. There must be one. */
  misses(set: CharSet, offset: number): Condition {
    return not(unitIsIn(this.unit(offset), set, this.#locals));
  }

  /** Whether the next unit, of which there must be one, is in the set. It is left in `next`. */
  takesUnit(set: CharSet): Condition {
    return keptIsIn("next", this.unit(), set, "unit", this.#locals);
  }

  #pointAt(index: string): string {
    return this.#locals.scope.call("pointAt", "text", index);
  }

  /** Whether `i` is between the halves of a surrogate pair. */
  insidePair(): Condition {
    return allOf(compare("i", ">", 0), isPair(this.#pointAt("i - 1")));
  }

  /** Whether there is a next code point, and it is in the set. It is left in `c`. */
  takesPoint(set: CharSet): Condition {
    const read = this.backward
      ? conditional(
          allOf(compare("i", ">", 1), isPair(`(c = ${this.#pointAt("i - 2")})`)),
          "c",
          unitAt("i - 1"),
        )
      : this.#pointAt("i");
    return allOf(this.short(), keptIsIn("c", read, set, "point", this.#locals));
  }
}
