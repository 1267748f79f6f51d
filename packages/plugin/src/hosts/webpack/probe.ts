// A loader that tells what the other loaders make of a file. It stands last in the chain, and puts their output in
// a string, so that the host can run the module without running the user's code.
import type { LoaderContext } from "webpack";

/** What the probe's module exports, as JSON in base 64: that keeps it safe from whatever else reads the module. */
export interface Probed {
  file: string;
  /** Absent if a loader comes after the probe, since nothing shows what that one does. */
  code?: string;
}

export default function probe(this: LoaderContext<unknown>, code: string): string {
  const probed: Probed = { file: this.resource, code: this.loaderIndex === 0 ? code : undefined };
  const payload = Buffer.from(JSON.stringify(probed)).toString("base64");
  return `${this._module?.type === "javascript/dynamic" ? "exports.default =" : "export default"} "${payload}";`;
}
