import { NO_UNIT } from "@regex-aot/automata";
import { type CharSet, CODE_POINT_END, overlaps, subtract } from "@regex-aot/syntax";
import { unitAt } from "../../emit/read.ts";
import type { Scope } from "../../emit/scope.ts";
import { setTest } from "../../emit/set-test.ts";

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

/**
 * Spells the ways of reading `text`, of length `n`, at the position `i`, in one direction. `charCodeAt` is the
 * main cost of matching, so the reader keeps track of what has been read: ask it in the order of the code.
 */
export class Reader {
  readonly backward: boolean;
  /** Where reading ends. */
  readonly edge: string;
  known: Knowledge = {};
  readonly #scope: Scope;

  constructor(scope: Scope, backward: boolean) {
    this.backward = backward;
    this.edge = backward ? "0" : "n";
    this.#scope = scope;
  }

  /** The position `count` units further on than `from`. */
  past(from: string, count: number): string {
    return count ? `${from} ${this.backward === count > 0 ? "-" : "+"} ${Math.abs(count)}` : from;
  }

  /** Whether `i` has yet to reach `limit`. */
  short(limit = this.edge): string {
    return `i ${this.backward ? ">" : "<"} ${limit}`;
  }

  /** Whether `i` has gone past `limit`. */
  beyond(limit: string): string {
    return `i ${this.backward ? "<" : ">"} ${limit}`;
  }

  /** Whether fewer than `count` units are left. */
  lacks(count: number): string {
    if (this.backward) return `i < ${count}`;
    return count === 1 ? "i >= n" : `n - i < ${count}`;
  }

  /** Moves on by `count` units; back if it is negative. */
  move(count: number): string {
    this.known = {};
    const sign = this.backward === count > 0 ? "-" : "+";
    return Math.abs(count) === 1 ? `i${sign}${sign}` : `i ${sign}= ${Math.abs(count)}`;
  }

  /** Moves over the code point that `takesPoint` has just tested. */
  movePoint(): string {
    this.known = {};
    return `i ${this.backward ? "-" : "+"}= c > 0xffff ? 2 : 1`;
  }

  /** A statement that sets `i`. */
  jump(position: string): string {
    this.known = {};
    return `i = ${position};`;
  }

  /** Reads the unit `offset` units on. There must be one. */
  unit(offset = 0): string {
    return unitAt(this.past("i", offset + +this.backward));
  }

  /** An expression that reads into `next`. */
  fetch(): string {
    this.known = { ...this.known, held: true };
    return `next = ${this.short()} ? ${this.unit()} : ${NO_UNIT}`;
  }

  /** The statement, if any is needed, after which `next` is held. */
  load(): string[] {
    return this.known.held ? [] : [`${this.fetch()};`];
  }

  /** Whether the held unit is in the set, which may hold `NO_UNIT`. */
  sees(set: CharSet, negate = false): string {
    const answer = settled(set, this.known.ahead);
    if (answer !== undefined) return `${answer !== negate}`;
    return setTest(set, "next", this.#scope, { end: NO_UNIT + 1, negate });
  }

  /** The same, for a unit that is not held and is not worth holding. */
  glimpses(set: CharSet, negate = false): string {
    const test = setTest(set, this.unit(), this.#scope, { end: NO_UNIT, negate });
    if (set[set.length - 1] > NO_UNIT !== negate) {
      const atEdge = `i === ${this.edge}`;
      return test === "true" ? test : test === "false" ? atEdge : `(${atEdge} || ${test})`;
    }
    return test === "false" ? test : test === "true" ? this.short() : `${this.short()} && ${test}`;
  }

  /** Whether the unit `offset` units on is outside the set. There must be one. */
  misses(set: CharSet, offset: number): string {
    return setTest(set, this.unit(offset), this.#scope, { end: NO_UNIT, negate: true });
  }

  /** Whether the next unit, of which there must be one, is in the set. It is left in `next`. */
  takesUnit(set: CharSet): string {
    return setTest(set, this.unit(), this.#scope, { end: NO_UNIT, keepIn: "next" });
  }

  #pointAt(index: string): string {
    return this.#scope.call("pointAt", "text", index);
  }

  /** Whether `i` is between the halves of a surrogate pair. */
  insidePair(): string {
    return `i > 0 && ${this.#pointAt("i - 1")} > 0xffff`;
  }

  /** Whether there is a next code point, and it is in the set. It is left in `c`. */
  takesPoint(set: CharSet): string {
    const read = this.backward
      ? `i > 1 && (c = ${this.#pointAt("i - 2")}) > 0xffff ? c : ${unitAt("i - 1")}`
      : this.#pointAt("i");
    return `${this.short()} && ${setTest(set, read, this.#scope, { end: CODE_POINT_END, keepIn: "c" })}`;
  }
}
