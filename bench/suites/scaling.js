import { fileURLToPath } from "node:url";
import { LONG_INPUTS } from "../cases/long-inputs.js";
import { MODELS } from "../compare/models.js";
import { bundleSide, SIDES } from "../compare/sides.js";
import { measureAlone } from "../support/alone.js";
import { strategiesOf } from "../support/strategies.js";
import { codeSpan, formatBytes, formatTime, table } from "../support/table.js";

const CASES = fileURLToPath(new URL("../cases/long-inputs.js", import.meta.url));
const NATIVE_TIMEOUT_MS = 1000;
/** Each row is there for one of our own strategies. */
const OURS_ALONE = { native: "never" };

/** A cell for each size: the time and the peak memory of finding every match, in a new process. */
async function measureSide(side, row, pattern, sizes) {
  const source = `
import { longInput } from ${JSON.stringify(CASES)};
export const setup = (size) => longInput(${JSON.stringify(row.name)}, size);
const pattern = ${SIDES[side].create(pattern, OURS_ALONE.native)};
export function run(text) {
  let total = 0;
  ${MODELS["count-spans"].body("pattern", (result) => result)}
  return total;
}`;
  const { file } = await bundleSide(side, source, OURS_ALONE);
  const timeoutMs = side === "native" ? NATIVE_TIMEOUT_MS : undefined;
  const cells = [];
  for (const size of sizes) {
    const { answer, ms, peakBytes, failure } = await measureAlone(file, { argument: size, timeoutMs });
    if (failure && side === "native") return sizes.map((_, index) => cells[index] ?? failure);
    const right = row.matched === "all" ? size : row.matched;
    if (answer !== right) {
      throw new Error(
        `${row.name}, ${side}, ${size} characters: ${failure ?? `matched ${answer}, not ${right}`}`,
      );
    }
    cells.push(`${formatTime(ms)}, ${formatBytes(peakBytes)}`);
  }
  return cells;
}

/** How time and memory grow with the input. */
export default async function scaling(options) {
  const rows = LONG_INPUTS.filter(({ name }) => options.wants(name));
  if (rows.length === 0) return undefined;
  const sizes = options.quick ? [1e6] : [1e6, 1e7];
  const sides = ["compiled", "runtime", ...(options.peers ? ["native"] : [])];
  const patterns = rows.map(({ pattern }) => ({ source: pattern.source, flags: `g${pattern.flags}` }));
  const strategies = await strategiesOf(patterns, OURS_ALONE);
  const lines = [];
  for (const [index, row] of rows.entries()) {
    const line = [row.name, codeSpan(String(row.pattern)), strategies[index]];
    for (const side of sides) line.push(...(await measureSide(side, row, patterns[index], sizes)));
    lines.push(line);
  }
  const measures = sides.flatMap((side) => sizes.map((size) => `${size / 1e6} MB, ${side}`));
  const header = ["Row", "Pattern", "Strategy", ...measures];
  const shown = (_, column) => column === 0 || header[column].startsWith(`${sizes.at(-1) / 1e6} MB`);
  const summary = table(
    header.filter(shown),
    lines.map((line) => line.filter(shown)),
  );
  return { markdown: table(header, lines), summary };
}
