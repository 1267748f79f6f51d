import type { Site } from "@regex-aot/transform";
import type { FinishedBuild } from "./account.ts";

/** What has passed our hooks in one build, for a host that shows no graph of modules at its end. */
export class Ledger {
  readonly seen = new Set<string>();
  readonly compiled = new Map<string, Site[]>();
  readonly importers = new Set<string>();

  finish(known: Pick<FinishedBuild, "root" | "isExternal" | "output">): FinishedBuild {
    return {
      ...known,
      ids: () => [...this.seen, ...this.importers],
      compiled: () => this.compiled,
      importers: [...this.importers],
    };
  }
}
