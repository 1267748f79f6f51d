import { join } from "node:path";
import { installOnDemand } from "../../test/support/on-demand.js";
import { cacheOn } from "../support/cache.js";

/** Each package's version, and where it keeps one unminified copy of its code. */
const PACKAGES = {
  jquery: ["3.7.1", "dist/jquery.js"],
  "markdown-it": ["14.1.0", "lib"],
  moment: ["2.30.1", "moment.js"],
  prismjs: ["1.30.0", "components"],
  showdown: ["2.1.0", "dist/showdown.js"],
  "ua-parser-js": ["1.0.40", "src/ua-parser.js"],
  zod: ["4.1.5", "v4/core"],
};
const FROM_EACH = 20;

/** Work on speed looks at the first part alone. The second shows whether its gains carry over. */
export const PARTS = ["tuning", "held out"];

const cached = cacheOn("sample", () => [
  "bench/cases/sample.js",
  "bench/cases/short-inputs.js",
  "bench/support/texts.js",
  "test/support/harvest.js",
  "test/support/near-matches.js",
]);

/** The fixed rule: cut the literals into equal runs, and take the first of each run that has inputs. */
function sampleOf(name, literals, shortInputs) {
  const sample = [];
  for (let run = 0, index = 0; run < FROM_EACH; run++) {
    index = Math.max(index, Math.floor((run * literals.length) / FROM_EACH));
    for (; index < literals.length && sample.length === run; index++) {
      const { source, flags } = literals[index];
      // With `g` or `y`, one call of `test` would move the start of the next.
      const pattern = { source, flags: flags.replace(/[gy]/g, "") };
      const inputs = shortInputs(pattern, index);
      if (inputs) sample.push({ name: `${name}/${index}`, part: PARTS[run % 2], pattern, inputs });
    }
  }
  return sample;
}

/** Regex literals of popular packages, as `{ name, part, pattern, inputs }`. The parts take turns. */
export function sample() {
  return cached("sample", async () => {
    const { literalsIn } = await import("../../test/support/harvest.js");
    const { shortInputs } = await import("./short-inputs.js");
    const packages = Object.entries(PACKAGES);
    const modules = installOnDemand(Object.fromEntries(packages.map(([name, [version]]) => [name, version])));
    return packages.flatMap(([name, [, path]]) =>
      sampleOf(name, literalsIn(join(modules, name, path)), shortInputs),
    );
  });
}

/** The whole sample and each of its parts, by name. */
export async function sampleParts() {
  const all = await sample();
  return { all, ...Object.fromEntries(PARTS.map((name) => [name, all.filter(({ part }) => part === name)])) };
}
