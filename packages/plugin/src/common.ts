import type { TransformOptions } from "@regex-aot/transform";

// An `import` would also load Node's streams and promises of files, which shows in the time of a fast build.
export const { readFileSync } = process.getBuiltinModule("node:fs");

export const NAME = "regex-aot";

/** Ids of files that are code as they stand. They are transformed first, while enums are still enums. */
export const SCRIPTS = /\.[cm]?[jt]sx?(?:\?|$)/;

/** Ids of files that are transformed after their framework's compiler, which shows what their markup uses. */
export const COMPONENTS = /\.(?:vue|svelte|astro)(?:\?|$)/;

/** Whether a file could hold a site. Most do not, and for those the compiler is never loaded. */
export const mayHaveSites = (code: string | Buffer, options: TransformOptions): boolean =>
  !!options.literals || code.includes(NAME);

/** The options as text, for a host that caches what we give it. */
export const keyOf = (options: TransformOptions): string =>
  JSON.stringify(options, (_, value) => (value instanceof RegExp ? String(value) : value));

/** A module's id need not name a file: hosts and their plugins make up many. */
export const readIfPresent = (file: string): string | undefined => {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
};
