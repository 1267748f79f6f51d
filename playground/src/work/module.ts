import type { Generated, Target } from "@regex-aot/codegen";
import * as runtime from "regex-aot/runtime";

/** Runs a code generator. Gives the module that a build would make of its result, and that module's export. */
export async function buildModule<Result extends Generated, Value>(
  generate: (target: Target) => Result,
  exported: (result: Result) => string,
): Promise<{ code: string; value: Value }> {
  const helpers = new Set<string>();
  const result = generate({
    prefix: "_",
    helper(name) {
      helpers.add(name);
      return name;
    },
  });
  const names = [...helpers].sort().join(", ");
  const declarations = result.declarations.trimEnd();
  const imports = names && `import { ${names} } from "regex-aot/runtime";\n\n`;
  const code = `${imports}export default ${exported(result)};\n\n${declarations}\n`;

  // A module made from a blob cannot import a package, so the copy that runs is handed its helpers.
  const runnable = `export default ({ ${names} }) => {\n${declarations}\nreturn ${exported(result)};\n};`;
  const url = URL.createObjectURL(new Blob([runnable], { type: "text/javascript" }));
  try {
    const module = await import(/* @vite-ignore */ url);
    return { code, value: module.default(runtime) };
  } finally {
    URL.revokeObjectURL(url);
  }
}
