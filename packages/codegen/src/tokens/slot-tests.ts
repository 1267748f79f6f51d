import { pack } from "../emit/pack.ts";
import { NON_ASCII } from "./scanner-graph.ts";

/** A set that takes more comparisons than this is looked up instead. */
const MAX_COMPARISONS = 4;
const SETS_PER_TABLE = 30;

/** One comparison for each bound of each run of slots that have the value `inside`. */
const comparisons = (slots: readonly boolean[], inside: boolean): string[][] => {
  const runs: string[][] = [];
  for (let low = slots.indexOf(inside); low >= 0; ) {
    const next = slots.indexOf(!inside, low);
    const high = next < 0 ? Infinity : next - 1;
    const bounds = inside ? [`c >= ${low}`, `c <= ${high}`] : [`c < ${low}`, `c > ${high}`];
    runs.push(
      low === high ? [`c ${inside ? "===" : "!=="} ${low}`] : bounds.slice(low ? 0 : 1, next < 0 ? 1 : 2),
    );
    low = next < 0 ? next : slots.indexOf(inside, next);
  }
  return runs;
};

/** Writes tests of the code unit `c`, and gathers the tables that they read. */
export class SlotTests {
  readonly #tables = new Map<string, number[]>();
  readonly #sets = new Map<string, string>();

  /** An expression that is truthy where `slots` is true. */
  test(slots: readonly boolean[]): string {
    const [inside, outside] = [comparisons(slots, true), comparisons(slots, false)];
    const useInside = inside.flat().length <= outside.flat().length;
    const runs = useInside ? inside : outside;
    if (runs.flat().length <= MAX_COMPARISONS) {
      const [within, between] = useInside ? [" && ", " || "] : [" || ", " && "];
      return runs
        .map((run) => (run[1] && runs[1] ? `(${run.join(within)})` : run.join(within)))
        .join(between);
    }
    return `c ${slots[NON_ASCII] ? `>= ${NON_ASCII} ||` : `< ${NON_ASCII} &&`} ${this.#lookUp(slots.slice(0, NON_ASCII))}`;
  }

  /** An expression for the value of the slot. */
  select(values: readonly number[]): string {
    const name = `cases${this.#tables.size}`;
    this.#tables.set(name, [...values]);
    return `${name}[c < ${NON_ASCII} ? c : ${NON_ASCII}]`;
  }

  packedTables(): Map<string, string> {
    return new Map([...this.#tables].map(([name, values]) => [name, pack(values)]));
  }

  #lookUp(members: readonly boolean[]): string {
    const key = `${members}`;
    if (!this.#sets.has(key)) {
      const name = `sets${Math.floor(this.#sets.size / SETS_PER_TABLE)}`;
      const bit = 1 << (this.#sets.size % SETS_PER_TABLE);
      const table = this.#tables.get(name);
      this.#tables.set(
        name,
        members.map((member, unit) => (table?.[unit] ?? 0) | (member ? bit : 0)),
      );
      this.#sets.set(key, `${name}[c] & ${bit}`);
    }
    return this.#sets.get(key) as string;
  }
}
