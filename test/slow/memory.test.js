// A large pattern on a short text takes memory in proportion to the pattern, and not to a page of notes for each part.
import { expect, test } from "vitest";
import { createProject, node } from "../support/project.js";

const project = createProject({
  "main.js": `
    import { regex } from "regex-aot";
    const before = process.resourceUsage().maxRSS;
    const found = regex(process.argv[2], { native: "never" }).test("aaaaaaaa");
    console.log(JSON.stringify([found, (process.resourceUsage().maxRSS - before) / 1000]));`,
});

test.each([
  "(?=(?:a?){30000}b)",
  "(?<=(?:a?){80000}b)",
  "(?=(?:(a)|c?){20000}b)",
  "(?>(?:a?){80000})b",
  "(?:a?){120000}b",
  "(?:(a?)){60000}\\1b",
])("/%s/ adds less than 100 MB", (source) => {
  const [found, megabytes] = JSON.parse(node(["main.js", source], project));
  expect(found).toBe(false);
  expect(megabytes).toBeLessThan(100);
});

test.each(["regex(source, flags)", "protect(new RegExp(source, flags))"])(
  "%s keeps no text alive",
  (make) => {
    const files = {
      "main.js": `
      import { regex } from "regex-aot";
      import { protect } from "regex-aot/dynamic";
      const kept = [];
      const use = (source, flags, length) => {
        kept.push(${make});
        const text = ("ab x".repeat(25e5) + kept.length).slice(5, length);
        for (let calls = 0; calls < 2; calls++) kept.at(-1).test(text);
      };
      for (const length of [100, 3000, 2e5])
        for (const source of ["\\\\s+x$", "(\\\\w+\\\\s?)+!", "[^!]*c|a"]) for (const flags of ["", "g"]) use(source, flags, length);
      await 0;
      gc();
      console.log(process.memoryUsage().heapUsed / 1e6);`,
    };
    // The host itself keeps the text of its last match.
    expect(Number(node(["--expose-gc", "main.js"], createProject(files)))).toBeLessThan(35);
  },
);
