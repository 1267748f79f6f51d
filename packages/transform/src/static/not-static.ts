import type { SourceFile } from "../diagnostics.ts";
import type { Path } from "../source/babel.ts";
import { scriptOf, startOf } from "../source/paths.ts";

/** Why an expression has no value at build time. It is thrown often, so it does without an Error's stack. */
export class NotStatic {
  readonly subject: Path;
  readonly cause: string;
  /** The place to blame, if it is not the subject. It is in the subject's file. */
  readonly culprit: Path | undefined;

  constructor(subject: Path, cause: string, culprit?: Path) {
    this.subject = subject;
    this.cause = cause;
    this.culprit = culprit;
  }

  /** The reason, for a reader of the file `reported`. */
  explain(reported: SourceFile): string {
    const { source } = scriptOf(this.subject);
    const { file, line } = source.place(startOf(this.culprit ?? this.subject));
    const place = source !== reported ? ` (see ${file}:${line})` : this.culprit ? ` (see line ${line})` : "";
    return `\`${source.excerpt(this.subject.node)}\` ${this.cause}${place}`;
  }
}
