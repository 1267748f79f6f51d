import { expect, test } from "vitest";
import { buildLibrary, WORKLOADS } from "../../bench/literals.js";

const LIBRARIES = Object.keys(WORKLOADS).filter((library) => !WORKLOADS[library].installed);

test.each(LIBRARIES)("%s gives the same output in each mode", async (library) => {
  const input = WORKLOADS[library].input();
  const plain = await buildLibrary(library, "plain");
  const expected = plain.run(input);
  expect(expected.length).toBeGreaterThan(50_000);
  for (const mode of ["dynamic", "all"]) {
    const { code, run } = await buildLibrary(library, mode);
    expect(code.length).toBeGreaterThan(plain.code.length);
    expect(run(input)).toBe(expected);
  }
});
