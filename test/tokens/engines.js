import { planLexer } from "@regex-aot/automata";
import { generateLexer } from "@regex-aot/codegen";
import { readLexer, tokenizer } from "@regex-aot/engine";
import * as runtime from "../../packages/runtime/src/public.ts";

/** What `generateLexer` gives for these arguments of `tokenizer`. */
export const generate = (rules, options, budget) => {
  const spec = readLexer(rules, options);
  const target = { prefix: "_", helper: (name) => `runtime.${name}` };
  const plan = planLexer(spec, budget);
  const converters = spec.converters.map(({ convert }) => convert);
  return { ...plan, ...generateLexer(spec, plan, target, ["tokenizer"]), checks: spec.checks, converters };
};

/** A `tokenizer` that runs generated code. `prepare` may change the lexicon first. */
export const compiled = (budget, prepare) => (rules, options) => {
  const { declarations, entries, checks, converters } = generate(rules, options, budget);
  const body = `"use strict"; return ${entries.tokenizer}(checks, converters);\n${declarations}`;
  const createTokenizer = (lexicon, ...closures) => {
    prepare?.(lexicon);
    return runtime.createTokenizer(lexicon, ...closures);
  };
  return new Function("runtime", "checks", "converters", body)(
    { ...runtime, createTokenizer },
    checks,
    converters,
  );
};

/** Every way to make a tokenizer, as `[name, tokenizer]`. */
export const ENGINES = [
  ["the runtime engine", tokenizer],
  ["a generated scanner", compiled()],
  ["generated code with no scanner", compiled(0)],
];

/** The tokens of a stream that is given these chunks. */
export const streamed = (lexer, chunks) => {
  const stream = lexer.stream();
  return [...chunks.flatMap((chunk) => stream.write(chunk)), ...stream.end()];
};

/** All the tokens that a cursor has left. */
export const drained = (cursor) => {
  const tokens = [];
  for (let token = cursor.next(); token; token = cursor.next()) tokens.push(token);
  return tokens;
};

/** The same, but each is peeked at, taken, read past, and taken again from a state that has been through JSON. */
export const hesitantly = (cursor) => {
  const tokens = [];
  while (cursor.peek()) {
    const state = JSON.stringify(cursor.save());
    cursor.next();
    cursor.next();
    cursor.restore(JSON.parse(state));
    tokens.push(cursor.next());
  }
  return tokens;
};

/** The result of `scan`, as tokens without positions. */
export const scanned = (lexer, text) => {
  const { count, types, starts, ends } = lexer.scan(text);
  return Array.from({ length: count }, (_, index) => ({
    type: lexer.names[types[index]],
    value: text.slice(starts[index], ends[index]),
    start: starts[index],
    end: ends[index],
  }));
};
