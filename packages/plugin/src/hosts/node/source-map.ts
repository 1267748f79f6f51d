import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type Remapping from "@jridgewell/remapping";
import { fs, withInlineMap } from "../../common.ts";
import type { Output } from "../../job.ts";

/** The map that a compiler left in a file or beside it, with its sources as whole URLs. */
function earlierMap(code: string, fileUrl: URL): object | undefined {
  const link = [...code.matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1];
  if (!link) return undefined;
  const inline = /^data:.*?;base64,(.*)/.exec(link)?.[1];
  const base = inline ? fileUrl : new URL(link, fileUrl);
  const map = JSON.parse(inline ? Buffer.from(inline, "base64").toString() : fs.readFileSync(base, "utf8"));
  const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, "/") : "";
  return {
    ...map,
    sourceRoot: "",
    sources: map.sources.map((source: string) => new URL(root + source, base).href),
  };
}

/** The new code with a map that leads to `code` or, if another compiler made that, to its sources. */
export function withSourceMap(result: Output, file: string, code: string): string {
  const url = pathToFileURL(file);
  try {
    const earlier = earlierMap(code, url);
    if (earlier) {
      const remapping = createRequire(import.meta.url)("@jridgewell/remapping") as typeof Remapping;
      const { mappings, names, sources, sourcesContent } = remapping(
        [result.map, earlier] as never,
        () => null,
      );
      Object.assign(result.map, { mappings, names, sourcesContent });
      return withInlineMap(result, ...(sources as string[]));
    }
  } catch {
    // Packages often link to maps that they do not ship.
  }
  return withInlineMap(result, url.href);
}
