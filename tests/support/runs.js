/** The settings of a property test. `.ci/run` asks for four times the runs. */
export function runs(count, seed = 20) {
  return { seed: Number(process.env.SEED ?? seed), numRuns: count * Number(process.env.RUNS_FACTOR ?? 1) };
}
