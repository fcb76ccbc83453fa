import { testRule } from "../sandbox.js";

testRule("label-underscore", {
  faults: [[".. quotas:\n\nQuotas\n======\n", "1:1"]],
  innocent: [".. todo:\n\nQuotas\n======\n", ".. quotas:\n\nText.\n", ".. Reviewed:\n\nQuotas\n======\n"],
});
