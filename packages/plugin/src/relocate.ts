import { type BuildWarning, fileOf, type Place, type Site, SourceFile } from "@regex-aot/transform";
import { readIfPresent } from "./common.ts";

/** Fewer characters than this could be the same by chance. */
const LEAST_EVIDENCE = 6;
const MOST_EVIDENCE = 200;

/** The offset in `saved` whose surroundings are most like those of `offset` in `code`. */
function likeliestOffset(code: string, offset: number, saved: string): number | undefined {
  let best: number | undefined;
  let bestLength = LEAST_EVIDENCE - 1;
  for (let at = saved.indexOf(code[offset]); at >= 0; at = saved.indexOf(code[offset], at + 1)) {
    let length = 0;
    for (const step of [1, -1]) {
      for (let distance = step; Math.abs(distance) < MOST_EVIDENCE; distance += step, length++) {
        if (saved[at + distance] === undefined || saved[at + distance] !== code[offset + distance]) break;
      }
    }
    if (length > bestLength) [best, bestLength] = [at, length];
  }
  return best;
}

/**
 * Moves places in `code` to the file as the user saved it. They differ when another compiler ran first, such
 * as Vue's or TypeScript's. Those often give no source map, but they do keep the text of a pattern.
 */
export function createRelocator(code: string, file: string) {
  const given = new SourceFile(file, code);
  let saved: SourceFile | undefined;

  const find = (place: Place): [SourceFile, number] | undefined => {
    saved ??= new SourceFile(fileOf(file), readIfPresent(file) ?? code);
    // A fault may lie in an imported file, which was read as it was saved.
    if (saved.code === code || place.file !== fileOf(file)) return undefined;
    const offset = likeliestOffset(code, given.lineStarts[place.line - 1] + place.column - 1, saved.code);
    return offset === undefined ? undefined : [saved, offset];
  };

  return {
    site(site: Site): Site {
      const found = find(site);
      return found ? { ...site, ...found[0].place(found[1]) } : site;
    },
    message({ file, line, column, frame, message }: BuildWarning): BuildWarning {
      const found = find({ file, line, column });
      if (!found) return { file, line, column, frame, message };
      const cause = message.slice(`${file}:${line}:${column}: `.length, -frame.length).trimEnd();
      return found[0].describe(found[1], cause);
    },
  };
}
