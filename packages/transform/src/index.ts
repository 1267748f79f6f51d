export { BuildError, SourceFile } from "./diagnostics.ts";
export { MAY_HAVE_SITES } from "./may-have-sites.ts";
export {
  checkOptions,
  createFilter,
  type FilePatterns,
  includedPaths,
  type TransformOptions,
} from "./options.ts";
export { formatReport } from "./report.ts";
export type * from "./result.ts";
export { transform } from "./transform.ts";
