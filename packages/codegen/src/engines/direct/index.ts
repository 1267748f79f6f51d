// Direct code: the steps of a `DirectPlan` as one function, which reads `text`, of length `n`, at the position `i`.
//
// Most steps are plain statements, and a failure is a jump: to the next start, or out of a labelled block. Steps that
// a later failure can come back to stand in a `Machine`, a `switch` in a loop with a stack of positions and cases.
// The `Reader` remembers what the code so far has read, so that no unit is read twice in a row. The steps say where
// the guards stand that keep the code linear.

export { directCode } from "./find.ts";
