import { fileURLToPath } from "node:url";
import { bundleSide, SIDES } from "../compare/sides.js";
import { measureAlone } from "../support/alone.js";
import { codeSpan, formatBytes, formatRatio, table } from "../support/table.js";

const LOG = fileURLToPath(new URL("../cases/log.js", import.meta.url));
/** Each side runs this often in turn on the short log, and its best time counts. */
const ROUNDS = 3;

const ROWS = [
  ["E-mail addresses", /[\w.+-]+@[\w-]+(?:\.[\w-]+)+/g, "[e-mail]"],
  ["IPv4 addresses", /\b(?:\d{1,3}\.){3}\d{1,3}\b/g, "[IP]"],
  ["A secret", /(token=)\w+/g, "$1***"],
  ["Quoted text", /"[^"\n]*"/g, '""'],
];

/** Every side starts from the same bytes and flattens its output, as writing it would. It answers with its size. */
const BODIES = {
  stream: `const stream = replaceStream(pattern, template);
  let size = 0;
  for (const chunk of chunks) size += Buffer.byteLength(stream.write(chunk));
  return size + Buffer.byteLength(stream.end());`,
  lines: `let size = 0;
  const lines = createInterface({ input: Readable.from(chunks), crlfDelay: Infinity });
  lines.on("line", (line) => { size += Buffer.byteLength(line.replace(pattern, template)) + 1; });
  await once(lines, "close");
  return size;`,
  whole: "return Buffer.byteLength(replace(pattern, chunks.toString(), template));",
};

async function programFor(way, { source, flags }, template) {
  const side = way === "lines" ? "native" : "compiled";
  const code = `
import { once } from "node:events";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { logChunks } from ${JSON.stringify(LOG)};
${side === "native" ? "" : 'import { replace, replaceStream } from "regex-aot";'}
const pattern = ${SIDES[side].create({ source, flags })};
const template = ${JSON.stringify(template)};
export const setup = (size) => ${way === "whole" ? "Buffer.concat([...logChunks(size)])" : "logChunks(size)"};
async function work(chunks) {
  ${BODIES[way]}
}
export async function run(chunks) {
  const before = process.memoryUsage.rss();
  return { size: await work(chunks), before };
}`;
  return (await bundleSide(side, code, { platform: "node" })).file;
}

/** Runs the programs in turn, and gives the quickest run of each. They must agree. */
async function race(name, files, size, rounds) {
  const best = [];
  for (let round = 0; round < rounds; round++) {
    for (const [index, file] of files.entries()) {
      const result = await measureAlone(file, { argument: size });
      if (result.failure) throw new Error(`${name}: ${result.failure}`);
      if (!(best[index]?.ms < result.ms)) best[index] = result;
    }
  }
  if (best.some(({ answer }) => answer.size !== best[0].answer.size))
    throw new Error(`${name}: the results differ`);
  return best;
}

/** `replaceStream` against `readline` with a native `replace` on each line, and against our `replace` of the whole text. */
export default async function streams(options) {
  const rows = ROWS.filter(([name]) => options.wants(name));
  if (rows.length === 0) return undefined;
  const [long, short] = options.quick ? [5e7, 3e7] : [1e9, 1e8];
  const lines = [];
  for (const [name, pattern, template] of rows) {
    const files = {};
    for (const way of Object.keys(BODIES)) files[way] = await programFor(way, pattern, template);
    const [ours, byLine] = await race(name, [files.stream, files.lines], long, 1);
    const [streamed, whole] = await race(
      name,
      [files.stream, files.whole],
      short,
      options.quick ? 1 : ROUNDS,
    );
    lines.push([
      codeSpan(pattern.source),
      Math.round(long / 1000 / ours.ms),
      formatBytes(ours.answer.before + ours.peakBytes),
      formatRatio(byLine.ms / ours.ms),
      formatRatio(whole.ms / streamed.ms),
    ]);
  }
  const against = [`Against \`readline\`, ${long / 1e6} MB`, `Against our \`replace\`, ${short / 1e6} MB`];
  return table(["Pattern", "MB/s", "Memory", ...against], lines);
}
