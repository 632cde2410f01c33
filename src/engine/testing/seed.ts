import fc from 'fast-check';

// Property tests repeat exactly. `SEED=7 npm run test:unit` explores other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221) });
