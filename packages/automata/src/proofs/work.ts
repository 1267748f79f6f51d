import type { Pattern } from "@regex-aot/syntax";

/** A cap on an analysis, in units of about one visit to an instruction. */
export interface Work {
  /** Throws past the cap. */
  spend(amount: number): void;
  /** The result of `make`, unless the work runs out, or the stack does, as on a long run of optional parts. */
  ifAffordable<Result>(make: () => Result): Result | undefined;
}

export const cappedWork = ({ written }: Pattern<unknown>, cap: number): Work => {
  // The tree leaves out the work that the host does before such a repeat fails, so it can prove nothing.
  let left = written.unreachable ? -1 : cap;
  return {
    spend(amount) {
      left -= amount;
      if (left < 0) throw new RangeError();
    },
    ifAffordable(make) {
      try {
        return left < 0 ? undefined : make();
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        left = -1;
      }
    },
  };
};
