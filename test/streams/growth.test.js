import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { countReads } from "../support/count-reads.js";
import { piecesOf, WAYS } from "./ways.js";

describe.each(WAYS)("%s", (_way, evaluate) => {
  test.each([
    ["a+b", "a"],
    ["a*b|a", "a"],
    ["<[^]*?>", "<a"],
    ["a(?=a*b)", "a"],
    ["(?<=ba*)c", "a"],
    ["(?>a+)b", "a"],
    ["(a+)+b|c", `${"a".repeat(50)}c`],
  ])("%s on %s takes linear steps, in single characters and in halves", (source, pump) => {
    const replacing = evaluate(
      `() => replaceStream(regex(${JSON.stringify(source)}, { native: "never" }), "#")`,
    );
    for (const cut of [(text) => [...text], (text) => [text, `${text}!`]]) {
      const [short, long] = [3000, 12_000].map((length) =>
        countReads(() => piecesOf(replacing(), cut("".padEnd(length, pump)))),
      );
      expect(long).toBeLessThan(6 * short);
    }
  });

  test("neither a stream nor its matches keep the chunks alive", () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const used = () => {
      collect();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    };
    const stream = evaluate("searchStream(/key=(?<value>\\w+)/)");
    const chunk = Buffer.from(`key=${"x".repeat(40)}`.padEnd(200_000));
    const before = used();
    const matches = Array.from({ length: 200 }, () => stream.write(chunk)).flat();
    expect(used() - before).toBeLessThan(10e6);
    expect([...matches, ...stream.end()]).toHaveLength(200);
  });
});
