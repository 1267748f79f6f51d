import { setSource } from "@regex-aot/automata";
import { NON_ASCII } from "@regex-aot/runtime";
import { unionAll } from "@regex-aot/syntax";
import { allOf, anyOf, type Condition, compare, hasBits, not, type Operator } from "../emit/conditions.ts";
import { pack } from "../emit/pack.ts";
import { conditional } from "../emit/print.ts";
import { characterNote } from "../emit/text.ts";

/** A set that takes more comparisons than this is looked up instead. */
const MAX_COMPARISONS = 4;
const SETS_PER_TABLE = 30;

const compareUnit = (operator: Operator, unit: number): Condition =>
  compare("c", operator, unit, unit === NON_ASCII ? "end of ASCII" : characterNote(unit));

const isAscii = (): Condition => compareUnit("<", NON_ASCII);

/** For each run of slots that have the value `wanted`, one comparison for each of its bounds. */
const runsOf = (slots: readonly boolean[], wanted: boolean): Condition[][] => {
  const runs: Condition[][] = [];
  for (let low = slots.indexOf(wanted); low >= 0; ) {
    const next = slots.indexOf(!wanted, low);
    if (next === low + 1) runs.push([compareUnit("===", low)]);
    else
      runs.push([
        ...(low ? [compareUnit(">=", low)] : []),
        ...(next < 0 ? [] : [compareUnit("<=", next - 1)]),
      ]);
    low = next < 0 ? next : slots.indexOf(wanted, next);
  }
  return runs;
};

const inOneOf = (runs: Condition[][]): Condition => anyOf(...runs.map((bounds) => allOf(...bounds)));

/** Writes tests of the code unit `c`, and gathers the tables that they read. */
export class SlotTests {
  readonly #tables = new Map<string, number[]>();
  readonly #sets = new Map<string, Condition>();

  /** Whether `slots` is true for the slot of `c`. */
  test(slots: readonly boolean[]): Condition {
    const [inside, outside] = [runsOf(slots, true), runsOf(slots, false)];
    const [insideCost, outsideCost] = [inside.flat().length, outside.flat().length];
    if (Math.min(insideCost, outsideCost) <= MAX_COMPARISONS)
      return insideCost <= outsideCost ? inOneOf(inside) : not(inOneOf(outside));
    const inTable = this.#lookUp(slots.slice(0, NON_ASCII));
    return slots[NON_ASCII] ? anyOf(not(isAscii()), inTable) : allOf(isAscii(), inTable);
  }

  /** An expression for the value of the slot. */
  select(values: readonly number[]): string {
    const name = `cases${this.#tables.size}`;
    this.#tables.set(name, [...values]);
    return `${name}[${conditional(isAscii(), "c", NON_ASCII)}]`;
  }

  packedTables(): Map<string, string> {
    return new Map([...this.#tables].map(([name, values]) => [name, pack(values)]));
  }

  #lookUp(members: readonly boolean[]): Condition {
    const key = `${members}`;
    if (!this.#sets.has(key)) {
      const name = `sets${Math.floor(this.#sets.size / SETS_PER_TABLE)}`;
      const bit = 1 << (this.#sets.size % SETS_PER_TABLE);
      const table = this.#tables.get(name);
      this.#tables.set(
        name,
        members.map((member, unit) => (table?.[unit] ?? 0) | (member ? bit : 0)),
      );
      this.#sets.set(key, hasBits(`${name}[c]`, bit, slotsNote(members)));
    }
    return this.#sets.get(key) as Condition;
  }
}

/** The ASCII characters among the slots, as a character or a class. */
export const slotsNote = (slots: readonly boolean[]): string | undefined => {
  const units = slots.slice(0, NON_ASCII).flatMap((member, unit) => (member ? unit : []));
  if (units.length < 2) return units.length ? characterNote(units[0]) : undefined;
  return setSource(unionAll(units.map((unit) => [unit, unit + 1])), NON_ASCII);
};
