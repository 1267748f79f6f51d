import type { Edit } from "../result.ts";
import type { Path } from "../source/babel.ts";
import { endOf, isMember, outer, parentOf, startOf } from "../source/paths.ts";

/** New text for an expression. The expressions in `kept` stay where they are, as the arguments of a call. */
interface Rewrite {
  path: Path;
  text: string;
  kept: readonly Path[];
}

const WORD_CHAR = /[\w$\\\u0080-\uffff]/;

/** Whether `text` would bind differently from the expression that it replaces. */
const needsParentheses = (path: Path, text: string): boolean => {
  let chain = path;
  while (
    chain.key === "tag" ||
    chain.parent.type === "TSNonNullExpression" ||
    (chain.key === "object" && isMember(parentOf(chain)))
  )
    chain = parentOf(chain);
  if (chain.key === "callee" && chain.parent.type === "NewExpression") return true;
  // A string that is a whole statement could be taken for a directive.
  if (text.startsWith('"')) return path.parent.type === "ExpressionStatement";
  const isOperand = chain !== path || path.key === "callee" || path.parent.type === "BinaryExpression";
  return isOperand && /^(?:\d|void )/.test(text);
};

/** A line that starts with a bracket or a slash would go on from a line before it that has no semicolon. */
const needsSemicolon = (path: Path, text: string): boolean => {
  const statement = path.getStatementParent() as Path;
  if (!/^[([/]/.test(text) || startOf(statement) !== startOf(path) || !statement.inList) return false;
  return (
    (statement.key as number) > 0 ||
    ("directives" in statement.parent && !!statement.parent.directives.length)
  );
};

/** The changes to a file's expressions. A change inside text that another one drops is void. */
export class Rewrites {
  readonly #code: string;
  readonly #rewrites: Rewrite[] = [];
  readonly #dropped = new Set<object>();
  readonly #kept = new Set<object>();

  constructor(code: string) {
    this.#code = code;
  }

  /** Says that the text of `path` will go, but for `kept`, before its new text is known. */
  drop(path: Path, kept: readonly Path[] = []): void {
    this.#dropped.add(path.node);
    for (const { node } of kept) this.#kept.add(node);
  }

  /** Whether `path` lies inside an expression that is dropped. */
  isInsideDropped(path: Path): boolean {
    for (let inside = path; inside.parentPath; inside = inside.parentPath) {
      if (this.#kept.has(inside.node)) return false;
      if (this.#dropped.has(inside.parent)) return true;
    }
    return false;
  }

  isDropped(path: Path): boolean {
    return this.#dropped.has(outer(path).node) || this.#dropped.has(path.node) || this.isInsideDropped(path);
  }

  replace(path: Path, text: string): void {
    this.drop(path);
    this.#rewrites.push({ path, text, kept: [] });
  }

  /** Replaces `path` by a call, with no side effects of its own if `isPure`. */
  replaceByCall(path: Path, callee: string, kept: readonly Path[], isPure: boolean): void {
    this.drop(path, kept);
    const text = `${isPure ? "/*#__PURE__*/ " : ""}${callee}(${kept.length > 0 ? "" : ")"}`;
    this.#rewrites.push({ path, text, kept });
  }

  /** Makes `path` the last argument of a call. */
  wrap(path: Path, callee: string, before: readonly string[] = []): void {
    this.#rewrites.push({ path, text: `${callee}(${[...before, ""].join(", ")}`, kept: [path] });
  }

  /** Of two calls that open at one place, the outer comes first. */
  edits(): Edit[] {
    const isWrapper = ({ path, kept }: Rewrite): number => Number(kept[0] === path);
    const opened = new Set<number>();
    return this.#rewrites
      .filter(({ path }) => !this.isInsideDropped(path))
      .sort((left, right) => endOf(right.path) - endOf(left.path) || isWrapper(right) - isWrapper(left))
      .flatMap((item) => {
        const edits = this.#edits(item, !opened.has(startOf(item.path)));
        opened.add(startOf(item.path));
        return edits;
      });
  }

  #edits({ path, text, kept }: Rewrite, isOutermost: boolean): Edit[] {
    const starts = [startOf(path), ...kept.map(endOf)];
    const ends = [...kept.map(startOf), endOf(path)];
    const edits = starts.map((start, index) => ({
      start,
      end: ends[index],
      text: index === 0 ? text : index < kept.length ? ", " : ")",
    }));
    const first = edits[0];
    const last = edits[kept.length];
    if (needsParentheses(path, text)) {
      first.text = `(${first.text}`;
      last.text += ")";
    }
    if (isOutermost && needsSemicolon(path, first.text)) first.text = `;${first.text}`;
    // Minified code has no space in `return/a/`, and after a `/` ours would start a comment.
    const before = this.#code[first.start - 1] ?? "";
    if (before === "/" || (WORD_CHAR.test(before) && before !== "\ufeff")) first.text = ` ${first.text}`;
    if (WORD_CHAR.test(this.#code[last.end] ?? "")) last.text += " ";
    return edits;
  }
}
