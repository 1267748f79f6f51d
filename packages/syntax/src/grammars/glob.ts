import { bracket } from "./bracket.ts";
import { at, codeOf, eat, escaped, fail, more, next, out, plain, run, text, write } from "./scanner.ts";

/** With `paths`, only `**` and a literal slash match a slash. */
export const glob = (paths: boolean): void => {
  const any = paths ? "[^\\/]" : "[\\s\\S]";
  /** For each open brace, its part of `out`, and whether it began a segment of the path. */
  const braces: [opening: [string, number], startsSegment: boolean][] = [];
  let startsSegment = true;
  let afterStar = false;

  while (more()) {
    const from = at;
    const char = next();
    const brace = braces[braces.length - 1];
    let source = plain(char);
    let slash = char === "/";
    while (slash && paths && ["**/**", "**/**/"].includes(text.slice(at, at + 6))) eat("**/");
    if (char === "*") {
      const stars = run("*");
      // As a whole segment, `**` can also stand for no segment at all.
      slash = !!stars && paths && startsSegment && eat("/");
      source = slash ? "(?:[\\s\\S]*\\/)?" : stars ? "[\\s\\S]*" : `${any}*`;
    } else if (slash && paths && from && !afterStar && text.length - at === 2 && eat("**")) {
      // `a/**` takes in the folder itself. After a star it does not, or `*/**` would match every file.
      source = "(?:\\/[\\s\\S]*)?";
    } else if (char === "?") {
      source = any;
    } else if (char === "\\") {
      source = plain(escaped(from));
    } else if (char === "[") {
      bracket(from, eat("!") || eat("^"), paths ? [47, 48] : [], (start) => codeOf(escaped(start)), true);
      source = "";
    } else if (brace && char === ",") {
      // Braces are plain text until they turn out to hold a comma.
      brace[0][0] = "(?:";
      source = "|";
      slash = brace[1];
    } else if (brace && char === "}") {
      braces.pop();
      if (brace[0][0] === "(?:") source = ")";
    }
    write(source, from);
    afterStar = char === "*";
    if (char === "{") braces.push([out[out.length - 1], startsSegment]);
    else startsSegment = slash;
  }
  for (const [opening] of braces) fail("Unclosed {", "brace", opening[1]);
};
