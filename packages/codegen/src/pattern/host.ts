import type { Pattern } from "@regex-aot/syntax";
import { quote } from "../emit/text.ts";

/** What a literal cannot hold in a file of any encoding, or inside a `<script>` element. */
const UNSAFE_IN_LITERAL = /[^ -~]|<\/script|<!--|<script|[#@] ?source/i;

/** The pattern as a regex literal, if one is safe to write. */
export const regexLiteral = ({ source, flags }: Pattern<unknown>): string | undefined =>
  UNSAFE_IN_LITERAL.test(source) ? undefined : `/${source}/${flags}`;

/** An expression for a new RegExp of the host. */
export const hostRegExpCode = (pattern: Pattern<unknown>): string =>
  regexLiteral(pattern) ?? `new RegExp(${quote(pattern.source)}, ${quote(pattern.flags)})`;
