import {
  type Graph,
  type LexerSpec,
  lexerWarnings,
  type ModeSpec,
  planLexer,
  planMode,
  treesGraph,
} from "@regex-aot/automata";
import { type GeneratedLexer, generateLexer } from "@regex-aot/codegen";
import { readLexer } from "@regex-aot/engine";
import { breakTie } from "@regex-aot/runtime";
import { type Token, TokenizeError, type Tokenizer } from "regex-aot";
import type { Finding, Findings } from "../messages.ts";
import type { State } from "../state.ts";
import { buildModule } from "./module.ts";
import { nativeLexer } from "./native-lexer.ts";
import { readValue } from "./read-value.ts";
import { FieldError, faultOf, MAX_FINDINGS, type Subject } from "./subject.ts";

type Lexer = Tokenizer<Token<string | number>>;

function modeGraph(mode: ModeSpec, spec: LexerSpec): Graph {
  const plan = planMode(mode, spec);
  const parts = [...plan.regular, ...plan.general.map(({ rule, pattern }) => ({ rule, tree: pattern.tree }))];
  const winnerOf = (matched: readonly number[]): string => {
    const { type, key } =
      mode.rules[
        breakTie(
          plan,
          matched.map((part) => parts[part].rule),
        )
      ];
    return String(spec.names[type] ?? key);
  };
  const groupCount = Math.max(0, ...plan.general.map(({ pattern }) => pattern.names.length));
  return treesGraph(
    parts.map(({ tree }) => tree),
    winnerOf,
    false,
    groupCount,
  );
}

function findTokens(lexer: Lexer, text: string): Findings {
  const items: Finding[] = [];
  const findings: Findings = { items, total: 0, groupNames: [] };
  try {
    for (const { type, start, end } of lexer.iterate(text)) {
      if (findings.total++ >= MAX_FINDINGS) continue;
      items.push({ start, end, groups: [], type: { name: String(type), index: lexer.names.indexOf(type) } });
    }
  } catch (error) {
    findings.fault =
      error instanceof TokenizeError
        ? { message: error.message, field: "text", offset: error.offset }
        : faultOf(error);
  }
  return findings;
}

export async function compileRules({ rules, options }: State): Promise<Subject> {
  if (!rules.trim()) throw new FieldError('Type some rules, such as { word: /[a-z]+/, comma: "," }', "rules");
  const spec = readLexer(
    readValue(rules, "rules"),
    options.trim() ? readValue(options, "options") : undefined,
  );
  const plan = planLexer(spec);
  const { code, value } = await buildModule<GeneratedLexer, Lexer>(
    (target) => generateLexer(spec, plan, target, ["tokenizer"]),
    ({ entries }) => `${entries.tokenizer}()`,
  );
  const { strategy, reason } = plan;
  const warnings = lexerWarnings(spec).map(({ message }) => message);
  return {
    output: { strategy, reason, code, warnings },
    graphs: () =>
      spec.modes.map((mode) => [spec.modes.length > 1 ? `Mode ${mode.name}` : "", modeGraph(mode, spec)]),
    find: (text) => findTokens(value, text),
    count: (text) => value.tokenize(text).length,
    nativeCounter() {
      const tokenize = nativeLexer(spec);
      return (text) => tokenize(text).length;
    },
  };
}
