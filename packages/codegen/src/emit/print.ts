// The one place where conditions and statements become text.
import type { Condition, Test } from "./conditions.ts";
import type { LoopHead, Statement, Statements } from "./statements.ts";
import { commentText, noted } from "./text.ts";

const INDENT = "  ";

const printTest = (test: Test): string => {
  if (test.kind === "compare") return `${test.left} ${test.operator} ${test.right}`;
  if (test.kind === "truthy") return test.negated ? `!${test.value}` : test.value;
  return test.negated ? `!(${test.value} & ${test.mask})` : `${test.value} & ${test.mask}`;
};

/** A condition inside another. `&&` inside `||` gets parentheses too, for the reader's sake. */
const printPart = (part: Condition): string =>
  typeof part === "object" && (part.kind === "all" || part.kind === "any" || part.kind === "depending")
    ? `(${printCondition(part)})`
    : printCondition(part);

export const printCondition = (condition: Condition): string => {
  if (typeof condition === "boolean") return `${condition}`;
  switch (condition.kind) {
    case "all":
    case "any":
      return condition.parts.map(printPart).join(condition.kind === "all" ? " && " : " || ");
    case "depending":
      return conditional(condition.on, printPart(condition.ifTrue), printPart(condition.ifFalse));
    case "agree":
      return [condition.left, condition.right]
        .map((side) => `(${printCondition(side)})`)
        .join(condition.negated ? " !== " : " === ");
    case "after":
      return `(${condition.effect}, ${condition.answer})`;
    default:
      return noted(printTest(condition), condition.note);
  }
};

/** An expression for one of two values. */
export const conditional = (
  condition: Condition,
  ifTrue: string | number,
  ifFalse: string | number,
): string => `${printPart(condition)} ? ${ifTrue} : ${ifFalse}`;

const printLoopHead = ({ label, init = "", condition = true, update = "" }: LoopHead): string => {
  const test = condition === true ? "" : printCondition(condition);
  const head = init || update ? `for (${init}; ${test}; ${update})` : test ? `while (${test})` : "for (;;)";
  return label ? `${label}: ${head}` : head;
};

const soleStatement = (body: Statements): Statement | undefined => (body.length === 1 ? body[0] : undefined);

export const print = (statements: Statements): string => {
  const lines: string[] = [];

  const write = (text: string, depth: number): void => {
    lines.push(text && INDENT.repeat(depth) + text);
  };

  const writeAll = (body: Statements, depth: number): void => {
    // What follows a case stands one level further in.
    let isInCase = false;
    for (const statement of body) {
      const isCase = typeof statement === "object" && statement.kind === "case";
      isInCase ||= isCase;
      writeOne(statement, isInCase && !isCase ? depth + 1 : depth);
    }
  };

  const writeNested = (open: string, body: Statements, close: string, depth: number): void => {
    write(open, depth);
    writeAll(body, depth + 1);
    write(close, depth);
  };

  const writeControlled = (head: string, body: Statements, depth: number): void => {
    const sole = soleStatement(body);
    if (typeof sole === "string") write(`${head} ${sole}`, depth);
    else writeNested(`${head} {`, body, "}", depth);
  };

  const writeIfElse = (statement: Extract<Statement, { kind: "if" }>, lead: string, depth: number): void => {
    const { condition, body, otherwise } = statement;
    write(`${lead}if (${printCondition(condition)}) {`, depth);
    writeAll(body, depth + 1);
    const sole = soleStatement(otherwise);
    if (typeof sole === "object" && sole.kind === "if") writeIfElse(sole, "} else ", depth);
    else if (otherwise.length) writeNested("} else {", otherwise, "}", depth);
    else write("}", depth);
  };

  const writeOne = (statement: Statement, depth: number): void => {
    if (typeof statement === "string") write(statement, depth);
    else if (statement.kind === "comment") write(`// ${commentText(statement.text)}`, depth);
    else if (statement.kind === "nested") writeNested(statement.open, statement.body, statement.close, depth);
    else if (statement.kind === "loop") writeControlled(printLoopHead(statement), statement.body, depth);
    else if (statement.kind === "case")
      write(
        statement.value === undefined ? "default:" : `case ${noted(statement.value, statement.note)}:`,
        depth,
      );
    else if (statement.otherwise.length) writeIfElse(statement, "", depth);
    else writeControlled(`if (${printCondition(statement.condition)})`, statement.body, depth);
  };

  writeAll(statements, 0);
  return lines.join("\n");
};
