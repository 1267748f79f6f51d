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
