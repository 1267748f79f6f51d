import { planPattern } from "@regex-aot/automata";
import { generatePattern } from "@regex-aot/codegen";
import { parsePattern } from "@regex-aot/syntax";
import * as runtime from "../../packages/runtime/src/public.ts";

/**
 * The generator's result for a parsed pattern, with the names of the helpers that it has `imported`. Unless `native`
 * says otherwise the host has no part in it, as the host is the oracle.
 */
export function generate(pattern, { entries = ["object"], strategy, budget, native = "never" } = {}) {
  const imported = new Set();
  const helper = (name) => imported.add(name) && name;
  const plan = planPattern(pattern, { entries, budget, native, force: strategy });
  return { ...plan, ...generatePattern(pattern, plan, { prefix: "_rx_", helper }), imported };
}

/** Runs generated code, and gives its entries as functions. */
export function runGenerated({ declarations, entries, imported }, helpers = runtime) {
  const exported = Object.entries(entries).map(([entry, name]) => `${entry}: ${name}`);
  const body = `"use strict";\n${declarations}\nreturn { ${exported} };`;
  return new Function(...imported, body)(...[...imported].map((name) => helpers[name]));
}

/** Both at once. */
export function loadGenerated(pattern, options = {}) {
  const generated = generate(pattern, options);
  return { ...generated, ...runGenerated(generated, options.helpers) };
}

/** A pattern object made by generated code, without the transform. */
export function compilePattern(source, flagsOrOptions, strategy) {
  const pattern = parsePattern(source, flagsOrOptions);
  return loadGenerated(pattern, { strategy }).object(pattern.checks);
}
