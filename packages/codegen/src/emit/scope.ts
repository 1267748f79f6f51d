import { functionOf, type Statement, type Statements } from "./statements.ts";
import type { Target } from "./target.ts";

/**
 * The body of the function that builds one matcher. Its constants are made once, on first use, and engines
 * compile them into the functions beside them.
 */
export class Scope {
  readonly target: Target;
  readonly statements: Statement[] = [];
  readonly #constants = new Map<string, string>();
  readonly #counts = new Map<string, number>();

  constructor(target: Target) {
    this.target = target;
  }

  /** `hint`, numbered from its second use on. */
  name(hint: string): string {
    const count = (this.#counts.get(hint) ?? 0) + 1;
    this.#counts.set(hint, count);
    return count > 1 ? `${hint}${count}` : hint;
  }

  /** The name of a constant with this value, which all who ask for the same value share. */
  constant(hint: string, value: string): string {
    if (!this.#constants.has(value)) this.#constants.set(value, this.declare(hint, value));
    return this.#constants.get(value) as string;
  }

  /** The name of a new constant. */
  declare(hint: string, value: string): string {
    const name = this.name(hint);
    this.statements.push(`const ${name} = ${value};`);
    return name;
  }

  /** Declares a function, and gives its name. */
  function(hint: string, parameters: string, body: Statements): string {
    const name = this.name(hint);
    this.statements.push(functionOf(name, parameters, body));
    return name;
  }

  /** A call of an export of `regex-aot/runtime`. Arguments left `undefined` at the end are dropped. */
  call(helper: string, ...values: (string | number | boolean | undefined)[]): string {
    const given = values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
    return `${this.target.helper(helper)}(${given.map(String).join(", ")})`;
  }
}

/** Expressions for the two parts of a `Matcher`. */
export interface MatcherCode {
  find: string;
  slots: string;
}

/** The parts of the matcher that `expression` makes. */
export const partsOf = (expression: string, scope: Scope): MatcherCode => {
  const find = scope.name("find");
  const slots = scope.name("slots");
  const property = (key: string, name: string): string => (key === name ? key : `${key}: ${name}`);
  scope.statements.push(`const { ${property("find", find)}, ${property("slots", slots)} } = ${expression};`);
  return { find, slots };
};

export const objectOf = ({ find, slots }: MatcherCode, more: Record<string, string> = {}): string => {
  const properties = Object.entries({ find, slots, ...more });
  return `{ ${properties.map(([key, value]) => (key === value ? key : `${key}: ${value}`)).join(", ")} }`;
};
