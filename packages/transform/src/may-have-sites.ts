/**
 * Matches the code of a file that is worth parsing. Hosts use it as their filter, so this module imports nothing,
 * and the pattern has no lookaround or backreference. A file passes if:
 *
 * - it names the package;
 * - it imports or re-exports one of the package's function names, as in `import { regex as re } from "./lib.js"`;
 * - it calls `regex`, `regexSet`, `tokenize` or `tokenizer` as a member, as in `lib.regex(…)`, and has an `import * as`;
 * - it has a tagged template whose first part holds a regex escape such as `\d`, or starts with `^`. That finds
 *   most uses of a `regex` that another module exports under another name.
 *
 * It misses any other use of a function that was renamed on its way. That call runs on the runtime engine.
 */
export const MAY_HAVE_SITES: RegExp =
  /regex-aot|[{,\s](?:regex|regexSet|tokenizer?|check|count|escape|grep|(?:replace|search)(?:Stream)?|split|validate)\b[^{}();]*\}\s*from\b|import\s*\*[\s\S]*\.(?:regex|regexSet|tokenizer?)\s*[(`]|import\s+(?:regex|tokenizer?)\b|[\w$)]`(?:\^|[^`\\\n]*\\[dswDSWp.])/;
