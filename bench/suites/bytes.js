import { sampleParts } from "../cases/sample.js";
import { LAYOUTS } from "../compare/application.js";
import { gzipSize } from "../support/build.js";
import { formatBytes, formatRatio, table } from "../support/table.js";
import { applicationCode } from "./cold.js";

/** The size of an application that holds the sample, against the same one with regex literals. */
export default async function bytes(options) {
  const records = [];
  for (const native of options.native ? [options.native] : ["auto", "prefer"]) {
    for (const layout of Object.keys(LAYOUTS)) {
      for (const [part, rows] of Object.entries(await sampleParts())) {
        const name = `${native}/${layout}/${part}`;
        if (!options.wants(name)) continue;
        const code = await applicationCode("compiled", rows, layout, native === "auto" ? undefined : native);
        const [gzipped, nativeGzipped] = [code, await applicationCode("native", rows, layout)].map(gzipSize);
        const sizes = {
          minified: Buffer.byteLength(code),
          gzipped,
          nativeGzipped,
          growth: gzipped / nativeGzipped,
        };
        records.push({ host: "node", name, native, layout, part, ...sizes });
      }
    }
  }
  if (records.length === 0) return undefined;
  const markdown = table(
    ["Row", "Minified", "Gzipped", "Literals, gzipped", "Times the literals"],
    records.map(({ name, minified, gzipped, nativeGzipped, growth }) => [
      name,
      ...[minified, gzipped, nativeGzipped].map(formatBytes),
      formatRatio(growth),
    ]),
  );
  return { markdown, records };
}
