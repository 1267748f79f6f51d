// Conditions are data until they are printed, so they can be negated, joined and folded without reading any text.

export type Operator = "===" | "!==" | "<" | ">=" | ">" | "<=";

/** A test of one value. Its `note` is printed beside it, and says what the numbers stand for. */
export type Test = { note?: string } & (
  | { kind: "compare"; left: string; operator: Operator; right: string | number }
  /** A name or a call. */
  | { kind: "truthy"; value: string; negated: boolean }
  | { kind: "bits"; value: string; mask: number; negated: boolean }
);

export type Condition =
  | boolean
  | Test
  | { kind: "all" | "any"; parts: Condition[] }
  | { kind: "depending"; on: Condition; ifTrue: Condition; ifFalse: Condition }
  | { kind: "agree"; left: Condition; right: Condition; negated: boolean }
  /** A known answer that still has to evaluate an expression. */
  | { kind: "after"; effect: string; answer: boolean };

/** Neither side may be `NaN`, or `not` would be wrong. */
export const compare = (left: string, operator: Operator, right: string | number, note?: string): Test => ({
  kind: "compare",
  left,
  operator,
  right,
  note,
});

export const truthy = (value: string, note?: string): Test => ({
  kind: "truthy",
  value,
  negated: false,
  note,
});

export const hasBits = (value: string, mask: number, note?: string): Test => ({
  kind: "bits",
  value,
  mask,
  negated: false,
  note,
});

export const isTest = (condition: Exclude<Condition, boolean>): condition is Test =>
  condition.kind === "compare" || condition.kind === "truthy" || condition.kind === "bits";

const joined = (kind: "all" | "any", conditions: Condition[]): Condition => {
  const neutral = kind === "all";
  const parts = conditions
    .flatMap((part) => (typeof part === "object" && part.kind === kind ? part.parts : part))
    .filter((part) => part !== neutral);
  if (parts.includes(!neutral)) return !neutral;
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
};

/** The parts are tried in turn. If one is the constant `false`, none of them is evaluated. */
export const allOf = (...conditions: Condition[]): Condition => joined("all", conditions);

/** The parts are tried in turn. If one is the constant `true`, none of them is evaluated. */
export const anyOf = (...conditions: Condition[]): Condition => joined("any", conditions);

export const depending = (on: Condition, ifTrue: Condition, ifFalse: Condition): Condition => {
  if (ifFalse === true) return anyOf(not(on), ifTrue);
  if (ifFalse === false) return allOf(on, ifTrue);
  return { kind: "depending", on, ifTrue, ifFalse };
};

/** Whether both hold or neither does. Each must come to a boolean, as comparisons do. */
export const agree = (left: Condition, right: Condition): Condition => {
  if (typeof left === "boolean") return left ? right : not(right);
  if (typeof right === "boolean") return right ? left : not(left);
  return { kind: "agree", left, right, negated: false };
};

const OPPOSITES: Record<Operator, Operator> = {
  "===": "!==",
  "!==": "===",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

export const not = (condition: Condition): Condition => {
  if (typeof condition === "boolean") return !condition;
  switch (condition.kind) {
    case "compare":
      return { ...condition, operator: OPPOSITES[condition.operator] };
    case "truthy":
    case "bits":
    case "agree":
      return { ...condition, negated: !condition.negated };
    case "all":
      return anyOf(...condition.parts.map(not));
    case "any":
      return allOf(...condition.parts.map(not));
    case "depending":
      return { ...condition, ifTrue: not(condition.ifTrue), ifFalse: not(condition.ifFalse) };
    case "after":
      return { ...condition, answer: !condition.answer };
  }
};
