"""`prove`, from nothing but an object."""
import shutil
import unittest

from sandbox import PATIENCE, ROOT, Sandbox

FLAGGED = """object: flagged
spec: specs/count.yaml
shared:
  n: int
local:
  r: int
  ok: bool
methods:
  inc(): |
    C1: r := n
    C2: ok := cas(n, r, r + 1)
    C3: if not ok { goto C1 }
    C4: return r
  get(): |
    G1: r := n
    G2: return r
"""
COUNT = "spec: count\nstate:\n  n: int\nmethods:\n  inc(): n := n + 1; return n - 1\n  get(): return n\n"
SECOND_LOOK = """object: second_look
spec: register
shared:
  cell: value
local:
  x: value
methods:
  write(v): |
    W1: cell := v
    W2: return
  read(): |
    R1: x := cell
    R2: choose again in bool
        if again { goto R1 }
    R3: return x
"""


class Prove(Sandbox):
    def proved(self, operand: str, output: str = "out.yaml") -> str:
        result = self.result("prove", operand, "--output", output, "--timeout", str(PATIENCE))
        self.assertEqual((result["verdict"], result["output"]), ("proved", output))
        self.simsmt("check", output)
        return self.read(output)

    def has_bug(self, operand: str) -> None:
        shown = self.simsmt("prove", operand, "--output", "none.yaml", expect=1).stdout
        self.assertIn("is not linearizable", shown)
        self.assertFalse((self.folder / "none.yaml").exists())

    def test_a_counter(self) -> None:
        self.assertIn("if o.pc[self] == C3 { step inc.run }", self.proved("cas_counter"))
        self.has_bug("buggy/cas_counter")

    def test_a_point_that_only_a_local_tells(self) -> None:
        self.write("in/specs/count.yaml", COUNT)
        self.assertIn("o.ok[self]", self.proved(self.write("in/flagged.yaml", FLAGGED), "tmp/out.yaml"))
        self.has_bug(self.write("in/twin.yaml", FLAGGED.replace("if not ok", "if ok")))

    def test_hindsight(self) -> None:
        self.assertIn("hindsight(register)", self.proved(self.write("look.yaml", SECOND_LOOK)))
        self.has_bug(self.write("twin.yaml", SECOND_LOOK.replace("x := cell", "x := swap(cell, none)")))

    def test_a_linked_structure(self) -> None:
        self.assertIn("published", self.proved("treiber_stack"))
        self.has_bug("buggy/treiber_stack")

    def without_invariants(self, name: str) -> str:
        text = (ROOT / "objects" / f"{name}.yaml").read_text()
        return self.write(f"{name}.yaml", text.partition("\ninvariants:")[0] + "\n")

    def test_a_ring_of_any_capacity(self) -> None:
        self.proved(self.without_invariants("ring_queue"))
        self.assertIn("for every capacity", self.simsmt("check", "out.yaml").stdout)
        self.has_bug("buggy/ring_queue")

    def test_a_result_that_is_a_table(self) -> None:
        self.assertIn("with moment =", self.proved("snapshot"))
        self.has_bug("buggy/snapshot")

    def test_a_sorted_list(self) -> None:
        self.assertIn("less(m, n)", self.proved(self.without_invariants("coupling_list_set")))
        self.has_bug("buggy/coupling_list_set")

    def test_a_walk_through_unlinked_records(self) -> None:
        shutil.copytree(ROOT / "tests/everyday", self.folder / "in")
        self.assertIn("recent[self] := listed", self.proved("in/read_mostly_list.yaml"))
        self.has_bug(self.write("twin.yaml", self.read("in/read_mostly_list.yaml").replace(
            "{ prev.next := here.next }", "{ prev.next := here.next; here.next := null }")))

    def test_a_flag_that_is_a_lock(self) -> None:
        shutil.copytree(ROOT / "tests/everyday", self.folder / "in")
        self.assertIn("owner[o.own[self]] := self", self.proved("in/flagged_box.yaml"))
        self.has_bug(self.write("twin.yaml", self.read("in/flagged_box.yaml").replace("{ goto I2 }", "{ skip }")))

    def test_laws_of_numbers(self) -> None:
        shutil.copytree(ROOT / "tests/everyday", self.folder / "in")
        for name, law, right, wrong in (("free_ring", "% o.capacity", "wr - rd ==", "wr - rd >"),
                                        ("locked_ring", "o.first", "i - capacity", "0"),
                                        ("rw_map", "count(", "s + 1", "s"),
                                        ("semaphore", "o.permits", "cas(free, s, s - 1)", "cas(free, free, s - 1)"),
                                        ("max_array", "exists", "best[q] <= best[p]", "best[q] >= best[p]"),
                                        ("locked_pq", "a.copies", "m <= j", "m >= j"),
                                        ("cow_stack", "o.copy", "Q3: if version != s", "Q3: if false")):
            with self.subTest(name):
                self.assertIn(law, self.proved(f"in/{name}.yaml", f"{name}_proof.yaml"))
                twin = self.write("in/twin.yaml", self.read(f"in/{name}.yaml").replace(right, wrong))
                self.simsmt("prove", twin, "--output", f"{name}_twin.yaml", expect=1)

    def test_a_bug_that_needs_another_constant_or_a_negative_argument(self) -> None:
        ring = (ROOT / "tests/everyday/free_ring.yaml").read_text().replace("rd % capacity", "rd % 2")
        shown = self.simsmt("prove", self.write("ring.yaml", ring), "--output", "none.yaml", expect=1).stdout
        self.assertRegex(shown, "capacity = [135]")
        table = (ROOT / "tests/everyday/striped_map.yaml").read_text()
        self.has_bug(self.write("map.yaml", table.replace("G1: x := table[k", "G1: x := table[max(k, 0)")))

    def test_the_objects_own_invariants_and_missing_methods_are_named(self) -> None:
        self.write("specs/count.yaml", COUNT)
        for number, (invariant, code, why) in enumerate((("n < 2", 1, "false"), ("n != -1", 3, "not inductive"))):
            path = self.write("in.yaml", FLAGGED + f"invariants:\n  mine: {invariant}\n")
            shown = self.simsmt("prove", path, "--output", f"{number}.yaml", expect=code).stdout
            self.assertIn(f"the invariant `o.mine` is {why}", shown)
        path = self.write("in.yaml", FLAGGED.partition("  get()")[0])
        self.assertIn("flagged has no method get", self.simsmt("prove", path, "--output", "out.yaml").stdout)

    def test_an_abstract_number_beside_an_array(self) -> None:
        self.write("specs/count.yaml", COUNT)
        self.proved(self.write("in.yaml", FLAGGED.replace("  n: int", "  n: array[2, int]").replace(":= n", ":= n[1]")
                               .replace("cas(n,", "cas(n[1],")))

    def test_an_object_without_points_is_unknown(self) -> None:
        result = self.result("prove", "hwq", "--output", "out.yaml", "--timeout", "4", expect=3)
        self.assertEqual((result["verdict"], result["output"]), ("unknown", None))
        self.assertIn("linearization points", result["summary"])
        self.assertFalse((self.folder / "out.yaml").exists())

    def test_an_output_that_could_not_name_the_specification_is_refused(self) -> None:
        self.write("a,b/specs/count.yaml", COUNT)
        self.refused("into the folder of", "prove", self.write("a,b/in.yaml", FLAGGED), "--output", "out.yaml")
        self.proved("a,b/in.yaml", "a,b/out.yaml")

    def test_bad_input(self) -> None:
        self.refused("exists already", "prove", "cas_counter", "--output", self.write("mine.yaml", "mine"))
        self.assertEqual(self.read("mine.yaml"), "mine")
        self.refused("no folder", "prove", "cas_counter", "--output", "absent/out.yaml")
        bare = self.write("bare.yaml", SECOND_LOOK.replace("spec: register\n", ""))
        self.refused("names no specification", "prove", bare, "--output", "out.yaml")


if __name__ == "__main__":
    unittest.main()
