import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

test.each([
  ["token types are inferred from the rules and the options", "tokens"],
  ["the key of a set's match tells its groups", "sets"],
])("%s", (_, name) => {
  const { config } = ts.readConfigFile(pathOf("../../../tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, pathOf("../../.."));
  const fixture = pathOf(`fixtures/${name}.ts`);
  const program = ts.createProgram([fixture], { ...options, erasableSyntaxOnly: false });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(fixture));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe("");
});
