import fc from "fast-check";

// Every property test sees the same inputs on every run. SEED=n npm test tries others.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1985) });
