"""`infer`, and the suggestions of `check`."""
import json
import unittest

import yaml
from sandbox import PATIENCE, ROOT, Sandbox

BARE = """# A comment that must stay.
claim: c <= a
objects: {c: cas_counter, a: atomic(counter)}

# And this one.
steps:
  C2: if c.pc[self] == C3 { step inc.run }  # at the swap
"""


class Infer(Sandbox):
    def infer(self, text: str, expect: int, output: str = "out.yaml") -> str:
        self.write("in.yaml", text)
        limit = str(PATIENCE // 3)
        return self.simsmt("infer", "in.yaml", "--output", output, "--timeout", limit, expect=expect).stdout

    def test_it_only_adds_lines_and_check_proves_them(self) -> None:
        self.infer(BARE, 0)
        lines = iter(self.read("out.yaml").splitlines())
        self.assertTrue(all(line in lines for line in BARE.splitlines()))
        self.assertEqual(self.result("check", "out.yaml", "--unused")["unused"], [])
        self.assertEqual(self.read("in.yaml"), BARE)

    def test_every_way_to_write_a_partial_relation(self) -> None:
        partial = {**yaml.safe_load(BARE), "relation": {"at C1, C2": "c.n == a.n", "same_n": "0 <= c.n"}}
        texts = [yaml.safe_dump(partial), yaml.safe_dump(partial, default_flow_style=True), json.dumps(partial),
                 json.dumps(yaml.safe_load(BARE), indent=2), BARE + "relation:", BARE + "relation: {}\n",
                 BARE + "relation: # mine\n  {one: 0 <= c.n}\n", BARE + "relation: !!map {one: 0 <= c.n}\n",
                 BARE + "relation: NULL\n", "--- # a {\n" + BARE, "{ # mine\n" + json.dumps(yaml.safe_load(BARE))[1:],
                 BARE + "relation: ~\n", BARE.replace("\n", "\r\n"),
                 BARE.replace("\n# And", "relation:\n     one: >\n        0 <= c.n\n\n# And")]
        for number, text in enumerate(texts):
            with self.subTest(text):
                self.infer(text, 0, f"out{number}.yaml")

    def test_a_linked_structure_in_another_folder(self) -> None:
        proof = (ROOT / "proofs/treiber_stack_atomic.yaml").read_text()
        part = (ROOT / "proofs/parts/linked_stack.yaml").read_text()
        self.write("parts/linked_stack.yaml", part[:part.index("relation:")] + part[part.index("scripts:"):])
        self.write("stack.yaml", (ROOT / "objects/treiber_stack.yaml").read_text())
        bare = proof[:proof.index("control:")] + proof[proof.index("steps:"):]
        (self.folder / "done").mkdir()
        self.infer(bare.replace("../objects/treiber_stack.yaml", "stack.yaml"), 0, "done/out.yaml")
        self.assertIn("../parts/linked_stack.yaml", self.read("done/out.yaml"))

    def test_a_moved_path_keeps_its_meaning_or_is_refused(self) -> None:
        self.write("sub/hwq", self.read("objects/cas_counter.yaml"))
        self.infer(BARE.replace("c: cas_counter", "c: sub/hwq"), 0, "sub/out.yaml")
        self.write("a,b/mine.yaml", self.read("objects/cas_counter.yaml"))
        self.write("a,b/in.yaml", BARE.replace("c: cas_counter", "c: mine.yaml"))
        self.refused("into the folder of `a,b/in.yaml`", "infer", "a,b/in.yaml", "--output", "out.yaml")
        self.assertFalse((self.folder / "out.yaml").exists())
        self.simsmt("infer", "a,b/in.yaml", "--output", "a,b/out.yaml")

    def test_numbers_that_no_code_relates_are_found_equal(self) -> None:
        self.write("tally.yaml", "spec: tally\nstate:\n  count: int\nmethods:\n  add(): count := count + 1\n"
                                 "  many(): return count > 9\n")
        self.write("marks.yaml", "object: marks\nshared:\n  n: int\nlocal:\n  r: bool\nmethods:\n  add(): |\n"
                                 "    A1: n := n + 1\n    A2: return\n"
                                 "  many(): |\n    M1: r := n > 9\n    M2: return r\n")
        self.infer("claim: m <= a\nobjects: {m: marks.yaml, a: atomic(tally.yaml)}\n"
                   "steps: {A1: step add.run, M1: step many.run}\n", 0)
        self.assertRegex(self.read("out.yaml"), "a.count == m.n|m.n == a.count")

    def test_a_proof_with_a_prophecy_and_roles(self) -> None:
        proof = (ROOT / "proofs/chase_lev_atomic.yaml").read_text().replace("../objects/chase_lev.yaml", "chase_lev")
        bare = "".join(line for line in proof.splitlines(True) if not line.startswith(("  passed:", "  at S4:")))
        self.infer(bare, 0)
        self.assertIn("winner.resolved", self.read("out.yaml"))
        self.assertTrue(self.result("check", "in.yaml", "--suggest", "60", expect=1)["suggestions"])
        self.infer(bare.replace("P3: step push.run", "P2: step push.run"), 1, "wrong.yaml")

    def test_labels_at_which_a_conjunct_is_hard_and_needless_are_left_out(self) -> None:
        proof = (ROOT / "proofs/combining_queue_atomic.yaml").read_text().replace("../objects/", "")
        self.write("combining_queue.yaml", (ROOT / "objects/combining_queue.yaml").read_text())
        bare = proof[:proof.index("control:")] + proof[proof.index("steps:"):]
        self.infer(bare, 0)
        self.infer(bare.replace("P4: step enq.run by client(self)", "P4: step enq.run"), 1, "wrong.yaml")

    def test_a_false_claim_or_a_wrong_answer_fails_with_its_execution(self) -> None:
        self.assertIn("The claim itself is false", self.infer(BARE.replace("cas_counter", "buggy/cas_counter"), 1))
        self.assertIn("The shortest execution", self.infer(BARE.replace("if c.pc[self] == C3", "if true"), 1))
        self.assertFalse((self.folder / "out.yaml").exists())

    def test_a_wrong_answer_is_shown_without_what_only_lacks_conjuncts(self) -> None:
        shown = self.infer(BARE.replace("C2: if c.pc[self] == C3", "C1: if c.n == 0"), 1)
        self.assertIn("The shortest execution", shown)
        self.assertNotRegex(shown, "Before:|Not reached|fail too")

    def test_when_time_runs_out_the_file_is_no_proof(self) -> None:
        self.write("in.yaml", BARE)
        result = self.result("infer", "in.yaml", "--output", "out.yaml", "--timeout", "0.001", expect=3)
        self.assertEqual((result["verdict"], result["output"], result["added"]), ("unknown", "out.yaml", []))
        self.assertIn("no relation was found in time", result["summary"])
        self.assertTrue(any("counterexample" in goal for goal in result["obligations"]))
        self.simsmt("check", "out.yaml", "--suggest", "0", expect=1)

    def test_when_memory_runs_out_it_says_so(self) -> None:
        self.write("in.yaml", BARE)
        result = self.result("infer", "in.yaml", "--output", "out.yaml", "--max-memory", "1M", expect=3)
        self.assertIn("--max-memory", result["summary"])

    def test_a_wrong_control_is_named(self) -> None:
        self.assertIn("mend `control`, or delete it", self.infer(BARE + "control: C1, C2, C3 => inc.run\n", 1))

    def test_bad_input_loses_nothing(self) -> None:
        self.infer(BARE, 2, "in.yaml")
        self.assertEqual(self.read("in.yaml"), BARE)
        self.infer(BARE, 2, "absent/out.yaml")
        self.infer(BARE.replace("C3", "C9"), 2)
        self.simsmt("infer", "hwq", "--output", "out.yaml", expect=2)
        self.assertFalse((self.folder / "out.yaml").exists())

    def test_beside_an_invariant_that_only_an_endless_map_meets(self) -> None:
        proof = (ROOT / "proofs/jt_union_find_hindsight.yaml").read_text()
        partial = "".join(line for line in proof.splitlines(True) if not line.startswith("  edges:"))
        self.infer(partial.replace("../objects/jt_union_find.yaml", "jt_union_find"), 0)
        self.assertIn("f.parent[", self.read("out.yaml").split("relation:")[1])

    def test_the_suggestions_of_check_restore_a_proof(self) -> None:
        self.write("in.yaml", BARE + "control: C1, C2 => inc.run; C3 => inc.done with result = c.r\nrelation:\n")
        self.assertEqual(self.result("check", "in.yaml", "--suggest", "0", expect=1)["suggestions"], [])
        lines = self.simsmt("check", "in.yaml", "--suggest", "60", expect=1).stdout.splitlines()
        self.assertEqual(lines[-3], "  same_n: a.n == c.n")
        suggestions = self.result("check", "in.yaml", "--suggest", "60", expect=1)["suggestions"]
        self.write("in.yaml", self.read("in.yaml") + "".join(f"  {s['name']}: {s['formula']}\n" for s in suggestions))
        self.simsmt("check", "in.yaml")
        self.assertEqual(self.result("check", "lost_update.yaml", expect=1)["suggestions"], [])


if __name__ == "__main__":
    unittest.main()
