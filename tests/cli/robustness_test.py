"""How a proof is written must not decide whether the solver settles it."""
import sys
import unittest

from sandbox import PATIENCE, ROOT, Sandbox

sys.path.append(str(ROOT / "scripts"))
import proof_variants as variants  # noqa: E402

PROOFS = [path for path in sorted((ROOT / "proofs").glob("*.yaml")) if "claim: not" not in path.read_text()]
# Far more than any goal needs, so that a slow machine does not fail the test.
TIMEOUT = ("--timeout", str(PATIENCE // 5))


class Robustness(Sandbox):
    def test_true_goals_survive_joining_reordering_renaming_and_seeds(self) -> None:
        for seed, path in enumerate(PROOFS, start=1):
            proof = variants.load(path)
            for name, variant in (("joined", variants.joined(proof)), ("shuffled", variants.shuffled(proof, seed))):
                with self.subTest(f"{path.name} {name}"):
                    file = variants.save(variant, self.folder / "variant.yaml")
                    result = self.result("check", str(file), "--seed", str(seed), *TIMEOUT)
                    self.assertEqual(result["verdict"], "proved")

    def test_a_missing_conjunct_gets_counterexamples(self) -> None:
        for name in ("hwq_tsq", "hwq_u", "tsq_u", "treiber_stack_atomic"):
            proof = variants.load(ROOT / "proofs" / f"{name}.yaml")
            for dropped, variant in list(variants.without_each_conjunct(proof))[1::6]:
                with self.subTest(f"{name} without {dropped}"):
                    file = variants.save(variant, self.folder / "variant.yaml")
                    result = self.result("check", str(file), *TIMEOUT, expect=1)
                    for obligation in result["obligations"]:
                        self.assertTrue(obligation["status"] == "proved" or "counterexample" in obligation, obligation)


if __name__ == "__main__":
    unittest.main()
