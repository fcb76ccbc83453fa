import { bundledSpecs, describeSpecs } from "../conformance/vitest.js";

// With a baseline, even an empty one, a case that the reference does not support is a failure.
await describeSpecs(bundledSpecs, {
  baseline: "conformance/baselines/none.json",
  env: { SPECPROOF_DATABASE_URL: "", SPECPROOF_TRANSPORT_URL: "" },
});
