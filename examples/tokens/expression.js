import { tokenizer } from "regex-aot";

const common = {
  space: { match: /\s+/, skip: true },
  number: { match: /\d+(?:\.\d+)?/, value: Number },
  name: /[a-zA-Z_$][\w$]*/,
  backtick: { match: "`", push: "template" },
  "(": "(",
  ")": ")",
  "}": "}",
  punctuation: [",", "."],
};

/**
 * Only a parser knows whether `/` divides or begins a regex literal. So it reads an operand in the mode "operand", and
 * everything else in the current mode.
 */
const lexer = tokenizer(
  { ...common, operator: ["+", "-", "*", "/", "**", "<", ">", "==="] },
  {
    modes: {
      operand: { ...common, operator: "-", regex: /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/ },
      template: {
        escape: { match: /\\[\s\S]/, value: (text) => text[1] },
        interpolation: "${",
        backtick: { match: "`", pop: true },
        characters: { fallback: true },
      },
    },
    positions: true,
  },
);

const PRECEDENCE = { "===": 1, "<": 2, ">": 2, "+": 3, "-": 3, "*": 4, "/": 4, "**": 5 };
const UNARY = 6;

/** Parses a little of JavaScript into nested arrays: `a / /b/.c` gives `["/", "a", [".", ["regex", "/b/"], "c"]]`. */
export function parseExpression(text) {
  const cursor = lexer.cursor(text);

  function template() {
    const parts = ["template"];
    for (;;) {
      const token = cursor.expect("characters", "escape", "interpolation", "backtick");
      if (token.type === "backtick") return parts;
      if (token.type !== "interpolation") parts.push(["text", token.value]);
      else {
        cursor.push("main");
        parts.push(expression(0));
        cursor.expect("}");
        cursor.pop();
      }
    }
  }

  function operand() {
    const token = cursor.next("operand");
    if (token?.type === "number" || token?.type === "name") return token.value;
    if (token?.type === "regex") return ["regex", token.value];
    if (token?.type === "backtick") return template();
    if (token?.value === "-") return ["negate", expression(UNARY)];
    if (token?.type !== "(") throw cursor.error("Expected an operand", token);
    const inner = expression(0);
    cursor.expect(")");
    return inner;
  }

  function call(callee) {
    const node = ["call", callee];
    while (cursor.peek("operand")?.value !== ")") {
      node.push(expression(0));
      if (cursor.peek()?.value !== ",") break;
      cursor.next();
    }
    cursor.expect(")");
    return node;
  }

  /** Reads on while operators bind more tightly than `floor`. */
  function expression(floor) {
    let left = operand();
    for (;;) {
      const { type, value } = cursor.peek() ?? {};
      if (value !== "." && value !== "(" && !(type === "operator" && PRECEDENCE[value] > floor)) return left;
      cursor.next();
      if (value === ".") left = [".", left, cursor.expect("name").value];
      else if (value === "(") left = call(left);
      else left = [value, left, expression(PRECEDENCE[value] - (value === "**" ? 1 : 0))];
    }
  }

  const tree = expression(0);
  if (cursor.peek()) throw cursor.error("Expected an operator");
  return tree;
}
