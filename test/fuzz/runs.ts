/** FUZZ_RUNS=20000 searches further, and FUZZ_SEED elsewhere. A slow property takes a share of the runs. */
export const runs = (share = 1) => ({
  seed: Number(process.env.FUZZ_SEED ?? 9),
  numRuns: Math.ceil(Number(process.env.FUZZ_RUNS ?? 300) * share),
});
