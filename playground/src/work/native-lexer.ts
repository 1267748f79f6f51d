// The other side of a race of tokenizers: at each place it tries every rule as a sticky RegExp.

import { type LexerSpec, type ModeSpec, planMode } from "@regex-aot/automata";
import { breakTie, nextMove, POP, type Token } from "@regex-aot/runtime";
import { escapeText } from "@regex-aot/syntax";

interface NativeRule {
  pattern: RegExp;
  type: number;
  move: number;
}

/** The rules in the order in which they win ties, so that the race pays nothing for the tie rule. */
function nativeRules(mode: ModeSpec, spec: LexerSpec): NativeRule[] {
  const plan = planMode(mode, spec);
  const remaining = new Set(mode.rules.keys());
  return mode.rules.flatMap(() => {
    const winner = spec.order === "first" ? Math.min(...remaining) : breakTie(plan, [...remaining]);
    remaining.delete(winner);
    const { patterns, literals, ignoreCase, type, move } = mode.rules[winner];
    const longestFirst = literals.toSorted((left, right) => right.length - left.length);
    const words = literals.length
      ? [{ source: longestFirst.map(escapeText).join("|"), flags: ignoreCase ? "i" : "" }]
      : [];
    return [...patterns, ...words].map(({ source, flags }) => ({
      pattern: new RegExp(source, `${flags.replace("y", "")}y`),
      type,
      move,
    }));
  });
}

export function nativeLexer(spec: LexerSpec): (text: string) => Token<unknown>[] {
  const modes = spec.modes.map((mode) => nativeRules(mode, spec));
  return (text) => {
    const tokens: Token<unknown>[] = [];
    const stack = [0];
    const add = (type: number, start: number, end: number): void => {
      tokens.push({ type: spec.names[type], value: text.slice(start, end), start, end });
    };
    for (let start = 0, end = 0; start < text.length; start = end) {
      let best: NativeRule | undefined;
      for (const rule of modes[stack[stack.length - 1]]) {
        rule.pattern.lastIndex = start;
        if (!rule.pattern.test(text) || rule.pattern.lastIndex <= end) continue;
        best = rule;
        end = rule.pattern.lastIndex;
        if (spec.order === "first") break;
      }
      if (!best) {
        const fallback = spec.modes[stack[stack.length - 1]].rules.find((rule) => rule.fallback);
        if (!fallback && spec.errorType < 0) throw new SyntaxError(`No rule matches at offset ${start}`);
        const type = fallback?.type ?? spec.errorType;
        const last = tokens.at(-1);
        const continues = last?.end === start && last.type === spec.names[type];
        end++;
        if (type >= 0) add(type, continues ? (tokens.pop() as Token).start : start, end);
        continue;
      }
      if (best.type >= 0) add(best.type, start, end);
      if (best.move === POP) stack.length = Math.max(stack.length - 1, 1);
      else if (best.move) {
        const mode = (best.move - 1) >> 1;
        if (best.move === nextMove(mode)) stack.pop();
        stack.push(mode);
      }
    }
    return tokens;
  };
}
