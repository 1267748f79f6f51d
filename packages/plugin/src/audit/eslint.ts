import { describeGrowth, exampleSource } from "@regex-aot/automata";
import { NAME } from "../common.ts";
import { ownVersion } from "../own-package.ts";
import { type Judged, judgeFile, judgeScript } from "./judge.ts";

interface Position {
  line: number;
  column: number;
}

/** What the rule uses of ESLint, whose own types are no dependency of ours. */
interface RuleContext {
  filename: string;
  options: readonly unknown[];
  sourceCode: { text: string; getLocFromIndex(index: number): Position };
  report(problem: {
    loc: { start: Position; end: Position };
    messageId: string;
    data: Record<string, string>;
  }): void;
}

interface Rule {
  meta: {
    type: "problem";
    docs: { description: string };
    schema: object[];
    messages: Record<string, string>;
  };
  create(context: RuleContext): Record<string, (node: object) => void>;
}

interface Plugin {
  meta: { name: string; version: string };
  rules: { "no-slow-regex": Rule };
  configs: { recommended: { name: string; plugins: Record<string, object>; rules: Record<string, "error"> } };
}

interface Literal {
  range: [start: number, end: number];
}

const MAY_MAKE_PATTERN = /\bRegExp\b|\.(?:match|matchAll|search)\(/;

/** An editor runs the rule at each keystroke, on the same patterns. */
const verdicts = new Map<string, unknown>();
const MOST_VERDICTS = 10_000;

function remember<Value>(key: string, compute: () => Value): Value {
  if (verdicts.size >= MOST_VERDICTS) verdicts.clear();
  if (!verdicts.has(key)) verdicts.set(key, compute());
  return verdicts.get(key) as Value;
}

function judge({ filename, sourceCode: { text } }: RuleContext, literals: Literal[]): Judged[] {
  const alone = ({ range: [start, end] }: Literal): Judged[] =>
    judgeScript(`export default ${text.slice(start, end)}`, "literal.js", { remember }).map((judged) => ({
      ...judged,
      start,
      end,
    }));
  try {
    return judgeFile(text, filename, { remember });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // ESLint's parser knows a syntax that ours does not. The literals that it found can still be judged.
    return literals.flatMap(alone);
  }
}

const noSlowRegex: Rule = {
  meta: {
    type: "problem",
    docs: { description: "Disallow a regex that some text makes take more than linear time" },
    schema: [
      {
        type: "object",
        properties: { failOn: { enum: ["exponential", "polynomial"] } },
        additionalProperties: false,
      },
    ],
    messages: { slow: "This regex is {{growth}}. Slow text: {{text}}" },
  },
  create(context) {
    const { failOn = "polynomial" } = (context.options[0] ?? {}) as { failOn?: string };
    const { sourceCode } = context;
    const literals: Literal[] = [];
    return {
      "Literal[regex]": (node) => void literals.push(node as Literal),
      "Program:exit"() {
        if (literals.length === 0 && !MAY_MAKE_PATTERN.test(sourceCode.text)) return;
        for (const judged of judge(context, literals)) {
          if (judged.kind !== "slow" || judged.isIgnored) continue;
          const { pattern, start, end } = judged;
          if (failOn === "exponential" && pattern.growth !== failOn) continue;
          context.report({
            loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
            messageId: "slow",
            data: { growth: describeGrowth(pattern), text: exampleSource(pattern.example) },
          });
        }
      },
    };
  },
};

/** The plugin for ESLint's flat configuration. */
const plugin: Plugin = {
  meta: { name: NAME, version: ownVersion() },
  rules: { "no-slow-regex": noSlowRegex },
  configs: {
    recommended: { name: `${NAME}/recommended`, plugins: {}, rules: { [`${NAME}/no-slow-regex`]: "error" } },
  },
};
plugin.configs.recommended.plugins[NAME] = plugin;

export default plugin;
