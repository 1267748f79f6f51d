import { MAY_HAVE_SITES, type TransformOptions } from "@regex-aot/transform";
import type { Output } from "./job.ts";

// An `import` would also load Node's streams and promises of files, which shows in the time of a fast build.
export const fs = process.getBuiltinModule("node:fs");

export const NAME = "regex-aot";

/** Ids of files that are code as they stand. They are transformed first, while enums are still enums. */
export const SCRIPTS = /\.[cm]?[jt]sx?(?:\?|$)/;

/** Ids of files that are transformed after their framework's compiler, which shows what their markup uses. */
export const COMPONENTS = /\.(?:vue|svelte|astro)(?:\?|$)/;

/** Whether a file could hold a site. Most do not, and for those the compiler is never loaded. */
export const mayHaveSites = (code: string, options: TransformOptions): boolean =>
  !!options.literals || MAY_HAVE_SITES.test(code);

/** The options as text, for a host that caches what we give it. A `report` function needs the same data as `true`. */
export const keyOf = (options: TransformOptions): string =>
  JSON.stringify(options, (_, value) =>
    value instanceof RegExp ? String(value) : typeof value === "function" || value,
  );

/** A module's id need not name a file: hosts and their plugins make up many. */
export const readIfPresent = (file: string): string | undefined => {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
};

/** For hosts that have no channel of their own for warnings. */
export const printWarning = (message: string): void => console.warn(`${NAME}: warning: ${message}`);

/** A stack trace of ours would only bury the message. */
export const plainError = (message: string): Error =>
  Object.assign(new Error(message), { stack: "", hideStack: true });

/** Code with its source map at its end, for hosts that take no map of their own. */
export const withInlineMap = ({ code, map }: Output, ...sources: string[]): string => {
  const data = Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
  // If this comment began a line of our own build, tools would take it for that file's map.
  return [code, `//# sourceMappingURL=data:application/json;charset=utf-8;base64,${data}`].join("\n");
};
