import type { Node } from "@babel/types";
import type { TransformContext } from "../result.ts";
import { packageTypeOf } from "./package-type.ts";
import { isTypeOnly, type Script } from "./script.ts";

/** How a file loads other code. A classic script has no way to, and an `import` would make it strict. */
export type Format = "module" | "commonjs" | "script";

export const isModuleSyntax = ({ type }: Node): boolean => /^(?:TS)?(?:Import|Export)/.test(type);

/** Whether a file is a module whatever it holds. */
export const isModuleByName = (file: string): boolean =>
  /\.[cm][jt]s$/.test(file) ? /\.m[jt]s$/.test(file) : packageTypeOf(file) === "module";

export const formatOf = (
  { program, source, names, mayBeSloppy }: Script,
  sourceType: TransformContext["sourceType"],
): Format => {
  const isScript = sourceType === "script";
  const { body } = program.node;
  if (body.some((node) => isModuleSyntax(node) && !isTypeOnly(node))) return "module";
  if (sourceType === "commonjs" || /\.c[jt]s$/.test(source.name)) return "commonjs";
  if (/\.m[jt]s$/.test(source.name) && !isScript) return "module";
  if (["require", "module", "exports"].some((name) => names.globalMentions(name).length > 0))
    return "commonjs";
  const type = packageTypeOf(source.name);
  if (type === "commonjs" || (type !== "module" && source.name.includes("/node_modules/"))) return "commonjs";
  return isScript || (type !== "module" && (mayBeSloppy || names.assignsToGlobal())) ? "script" : "module";
};
