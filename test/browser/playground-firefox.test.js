// Runs the playground's tests again, in Firefox.
import { test, vi } from "vitest";
import { findFirefox } from "../support/browser.js";

if (findFirefox()) {
  vi.stubEnv("TEST_BROWSER", "firefox");
  await import("./playground.test.js");
} else test.skip("Firefox was not found. Install it, or set FIREFOX to its path.");
