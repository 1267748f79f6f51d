import { NO_UNIT } from "@regex-aot/automata";
import type { Scope } from "./scope.ts";
import type { Statement } from "./statements.ts";

/** These come first, so that a minifier names them alike in most functions, which then compress better. */
const COMMON_VARIABLES = ["next", "c"];

/** The variables and constants of one generated function. Code asks for a name here, and so it gets declared. */
export class Locals {
  readonly scope: Scope;
  readonly #variables = new Set<string>();
  #namesEnd = false;

  constructor(scope: Scope) {
    this.scope = scope;
  }

  /** A variable that holds an integer. */
  use(name: string): string {
    this.#variables.add(name);
    return name;
  }

  /** The name for what is read at an edge of the text, in place of a code unit. */
  endOfText(): string {
    this.#namesEnd = true;
    return "END_OF_TEXT";
  }

  /** These must open the function: only there does every minifier put their values in their place. */
  constants(): Statement[] {
    return this.#namesEnd ? [`const END_OF_TEXT = 0x${NO_UNIT.toString(16)};`] : [];
  }

  /** Declares the variables, after one that has a value of its own. */
  variables(first: string): Statement {
    const names = new Set([
      ...COMMON_VARIABLES.filter((name) => this.#variables.has(name)),
      ...this.#variables,
    ]);
    return `let ${[first, ...[...names].map((name) => `${name} = 0`)].join(", ")};`;
  }
}
