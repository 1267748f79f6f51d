import { expect, test } from "vitest";
import { agree, allOf, anyOf, compare, depending, hasBits, not, truthy } from "../src/emit/conditions.ts";
import { printCondition } from "../src/emit/print.ts";

const isZero = ([a]) => a === 0;

/** Conditions on the variables `a` and `b`, each with what it should come to. */
const LEAVES = [
  [true, () => true],
  [false, () => false],
  [compare("a", "===", 0, "*/"), isZero],
  [compare("a", "<", "b"), ([a, b]) => a < b],
  [compare("b", ">", 1), ([, b]) => b > 1],
];

const combined = (parts) =>
  parts.flatMap(([left, isLeft]) =>
    LEAVES.flatMap(([right, isRight]) => [
      [allOf(left, right), (values) => isLeft(values) && isRight(values)],
      [anyOf(right, left), (values) => isLeft(values) || isRight(values)],
      [agree(left, right), (values) => isLeft(values) === isRight(values)],
      [
        depending(compare("a", "===", 0), left, right),
        (values) => (isZero(values) ? isLeft : isRight)(values),
      ],
    ]),
  );

test("a condition and its negation print as code that means what they do", () => {
  const others = [
    [truthy("a"), ([a]) => a !== 0],
    [allOf(hasBits("a", 2), hasBits("b", 1)), ([a, b]) => a === 2 && b === 1],
  ];
  const inputs = [0, 1, 2].flatMap((a) => [0, 1, 2].map((b) => [a, b]));
  for (const [condition, holds] of [...combined(combined(LEAVES)), ...others]) {
    const code = `return [!!(${printCondition(condition)}), !(${printCondition(not(condition))})];`;
    const run = new Function("a", "b", code);
    expect(
      inputs.map((values) => run(...values)),
      code,
    ).toEqual(inputs.map((values) => [holds(values), holds(values)]));
  }
});
