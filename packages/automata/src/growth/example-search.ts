import { type Pattern, someNode } from "@regex-aot/syntax";
import { cappedWork } from "../proofs/work.ts";
import { setsOf } from "./alphabet.ts";
import { candidatesOf, waysToLoops } from "./candidates.ts";
import { type Example, slowText } from "./example.ts";
import { createMeter, type Degrees, EXPONENTIAL, type Meter } from "./measure.ts";

/** An example, with the growth that it was counted to show. */
export interface Witness {
  example: Example;
  degree: number;
  inLoop: boolean;
}

/** No new guess is tried past the amount that was asked for. This cap also ends one that is under way. */
const MAX_WORK = 6_000_000;
const GUESSES_FOR_LOOP = 400;

const ONE_BYTE_END = 0x100;
const TWO_BYTE_CHARACTER = "\u2603";

/** Exponential growth is the worst. Then comes what one search shows, and then the degree. */
const severityOf = (degree: number, inLoop: boolean): number =>
  degree < 1.5 ? 0 : degree === EXPONENTIAL ? 4000 - +inLoop : (inLoop ? 1000 : 2000) + degree;

const witnessOf = (example: Example, { search, loop }: Degrees): Witness => {
  const inLoop = severityOf(loop, true) > severityOf(search, false);
  return { example, degree: inLoop ? loop : search, inLoop };
};

/** The highest degree that the shape of a pattern allows. Only a loop with a choice in it can be exponential. */
const highestDegree = (pattern: Pattern<unknown>): number => {
  const loops = waysToLoops(pattern.tree);
  const isSimple = !someNode(
    pattern.tree,
    (node) =>
      node.kind === "backref" ||
      (node.kind === "repeat" &&
        node.max > 1 &&
        (node.body.kind !== "set" || pattern.written.merged.has(node.body))),
  );
  return isSimple ? loops.length + 1 : EXPONENTIAL;
};

/** Looks for the example that shows the worst growth. It can be stopped, and taken up again. */
export class ExampleSearch {
  readonly #pattern: Pattern<unknown>;
  readonly #work: ReturnType<typeof cappedWork>;
  readonly #candidates: Iterator<Example>;
  readonly #tried = new Set<string>();
  readonly #highestDegree: number;
  readonly #needsTwoBytes: boolean;
  #guessesLeft: number;
  #spent = 0;
  #meter: Meter | undefined;
  #worst: Witness | undefined;

  constructor(pattern: Pattern<unknown>) {
    this.#pattern = pattern;
    this.#work = cappedWork(pattern, MAX_WORK);
    this.#candidates = candidatesOf(pattern, this.#spend);
    this.#highestDegree = highestDegree(pattern);
    this.#needsTwoBytes = setsOf(pattern).some((set) => set[0] >= ONE_BYTE_END);
    this.#guessesLeft = GUESSES_FOR_LOOP * waysToLoops(pattern.tree).length;
  }

  /** Goes on until `work` has been spent in all, and gives the worst example so far. */
  runTo(work: number): Witness | undefined {
    this.#work.ifAffordable(() => {
      while (this.#spent < work && this.#guessesLeft > 0 && !this.#isSettled()) {
        this.#guessesLeft--;
        this.#try(this.#forEveryHost(this.#candidates.next().value));
      }
    });
    return this.#worst;
  }

  /** The same example with as little as it needs, so that it is easy to read. */
  simplest({ example, degree, inLoop }: Witness): Example {
    let best = example;
    const attempt = (change: Partial<Example>): void => {
      const shorter = this.#forEveryHost({ ...best, ...change });
      if (!shorter.pump || slowText(shorter, 1).length >= slowText(best, 1).length) return;
      const witness = witnessOf(shorter, (this.#meter as Meter).confirm(shorter));
      if (witness.degree === degree && witness.inLoop === inLoop) best = shorter;
    };
    this.#work.ifAffordable(() => {
      attempt({ pump: best.pump.slice(0, (best.pump + best.pump).indexOf(best.pump, 1)) });
      attempt({ prefix: "" });
      attempt({ suffix: "" });
    });
    return best;
  }

  readonly #spend = (amount: number): void => {
    this.#spent += amount;
    this.#work.spend(amount);
  };

  #isSettled(): boolean {
    return !!this.#worst && !this.#worst.inLoop && this.#worst.degree >= this.#highestDegree;
  }

  /** On a text of one-byte characters, V8 does not even start on a way that needs a wider one. */
  #forEveryHost(example: Example): Example {
    const isNarrow = () => [...slowText(example, 1)].every((char) => char.charCodeAt(0) < ONE_BYTE_END);
    return this.#needsTwoBytes && isNarrow()
      ? { ...example, suffix: example.suffix + TWO_BYTE_CHARACTER }
      : example;
  }

  #try(example: Example): void {
    const key = JSON.stringify(example);
    if (this.#tried.has(key)) return;
    this.#tried.add(key);
    this.#meter ??= createMeter(this.#pattern, this.#spend);
    const toBeat = this.#worst ? severityOf(this.#worst.degree, this.#worst.inLoop) : 0;
    const { search, loop } = this.#meter.glance(example);
    // On short texts, exponential growth looks like a high degree.
    const mayBeExponential =
      Math.max(search, loop) > 4.5 &&
      this.#highestDegree === EXPONENTIAL &&
      this.#worst?.degree !== EXPONENTIAL;
    const mayBeWorse =
      this.#worst?.degree === EXPONENTIAL
        ? search > 2.5
        : Math.max(severityOf(search, false), severityOf(loop, true)) > toBeat + 0.4;
    if (!mayBeExponential && !mayBeWorse) return;
    const witness = witnessOf(example, this.#meter.confirm(example));
    if (severityOf(witness.degree, witness.inLoop) > toBeat) this.#worst = witness;
  }
}
