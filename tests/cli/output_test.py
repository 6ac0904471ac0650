"""The terminal, JUnit, exit codes, and options on claims with `not`."""
import os
import re
import signal
import unittest
from xml.etree import ElementTree

from sandbox import ROOT, Sandbox

COLOUR = re.compile(r"\x1b\[\d+m")
VERDICTS = [(["cas_counter.yaml"], "proved", 0), (["lost_update.yaml"], "failed", 1),
            (["contradiction.yaml"], "vacuous", 1), (["cas_counter.yaml", "--label", "C2"], "partial", 3),
            (["lost_update.yaml", "--goal", "same_count"], "failed", 1), (["tsq_not_hwq"], "proved", 0)]


class Output(Sandbox):
    def on_terminal(self, line: str, expect: int) -> str:
        return self.command("script", "--quiet", "--return", "--command", line, "/dev/null", expect=expect).stdout

    def test_colour_and_progress_only_on_a_terminal(self) -> None:
        line = "simsmt check lost_update.yaml"
        self.assertRegex(self.on_terminal(line, 1), "(?s)goals to go.*\x1b\\[31mfailed")
        piped = self.command(*line.split(), expect=1)
        self.assertNotIn("\x1b", piped.stdout)
        self.assertEqual(piped.stderr, "")
        self.assertNotRegex(self.on_terminal("NO_COLOR=1 " + line, 1), COLOUR)
        self.assertNotRegex(self.on_terminal(line + " --json", 1), COLOUR)
        self.assertNotIn("\x1b", self.on_terminal("TERM=dumb " + line, 1))
        self.assertIn("goals to go", self.on_terminal(line + " > out", 1))
        self.assertNotIn("\x1b", self.read("out"))
        self.assertNotIn("goals to go", self.on_terminal(line + " 2> err", 1) + self.read("err"))

    def test_a_terminal_gets_rows_only_for_what_is_open(self) -> None:
        row = r"(?m)^  C1 +proved"
        self.assertLessEqual(len(self.on_terminal("TERM=dumb simsmt check hwq_tsq", 0).splitlines()), 6)
        brief = self.on_terminal("TERM=dumb simsmt check lost_update.yaml", 1)
        self.assertNotRegex(brief, row)
        self.assertRegex(brief, r"other labels proved, with \d+ goals\s+C2 +failed")
        self.assertRegex(self.on_terminal("TERM=dumb simsmt check lost_update.yaml --verbose", 1), row)
        self.assertRegex(self.simsmt("check", "lost_update.yaml", expect=1).stdout, row)

    def test_goals_that_miss_one_fact_share_a_counterexample(self) -> None:
        self.write("o.yaml", "object: o\nshared:\n  x, y: int\nmethods:\n  m(): |\n    A: x := x + y\n"
                             "    B: x := x + 2 * y\n    C: x := y\n    D: return\ninvariants:\n  up: 0 <= x\n")
        text = self.simsmt("check", "o.yaml", expect=1).stdout
        self.assertEqual((text.count("Before:"), text.count("/ up: `0 <= x` is false")), (1, 2), text)
        self.assertEqual(self.simsmt("check", "o.yaml", "--verbose", expect=1).stdout.count("Before:"), 3)

    def test_the_verdict_on_a_specification_names_what_is_open(self) -> None:
        counter = (ROOT / "encodings/counter.yaml").read_text()
        self.write("lax.yaml", counter.replace("result[a] < result[b]", "result[a] <= result[b]"))
        self.assertIn("failed: `legal` of counter is not", self.simsmt("check", "lax.yaml", expect=1).stdout)
        self.write("low.yaml", counter + "invariants:\n  low: n < 2\n")
        self.assertIn("failed: the invariants of counter are not", self.simsmt("check", "low.yaml", expect=1).stdout)

    def test_no_display_option_changes_the_verdict_or_the_exit_code(self) -> None:
        for words, verdict, code in VERDICTS:
            with self.subTest(words):
                self.assertEqual(self.result("check", *words, expect=code)["verdict"], verdict)
                for options in ("", "--html page.html --junit report.xml --emit-smt2 out", "--unused --keep-inductive"):
                    last = self.simsmt("check", *words, *options.split(), expect=code).stdout.splitlines()[-1]
                    self.assertTrue(last.startswith(verdict + ": "), last)
                self.assertIn("<title>" + verdict, self.read("page.html"))
                problems = ElementTree.fromstring(self.read("report.xml")).findall(".//testcase[@name='verdict']/*")
                self.assertEqual([each.get("type") for each in problems], [verdict] if code else [])
                self.on_terminal("simsmt check --html page.html " + " ".join(words), code)
                self.assertNotRegex(self.read("page.html"), r"\[\d+m")

    def test_the_worst_exit_code_wins(self) -> None:
        self.simsmt("check", "cas_counter.yaml", "coin.yaml", "lost_update.yaml", "cas_counter.yaml", expect=1)
        self.simsmt("check", "absent.yaml", "lost_update.yaml", expect=2)

    def test_junit_has_each_obligation_and_each_bad_file(self) -> None:
        odd = os.fsdecode(b"<a&\"\x01\xff]]>.yaml")
        self.write(odd, self.read("lost_update.yaml"))
        self.simsmt("check", "cas_counter.yaml", odd, "absent.yaml", "--junit", "report.xml", expect=2)
        proved, failed, absent = suites = list(ElementTree.fromstring(self.read("report.xml")))
        for suite in suites:
            for count, path in [("tests", "testcase"), ("failures", "*/failure"), ("errors", "*/error")]:
                self.assertEqual(suite.get(count), str(len(suite.findall(path))))
        self.assertEqual(len(proved), self.result("check", "cas_counter.yaml")["all_obligations"] + 1)
        self.assertEqual(proved.findall("*/*"), [])
        self.assertIn("c.n == a.n", failed.findtext("*[@name='C2 / same_count']/failure", ""))
        self.assertIn("<a&\"\ufffd\ufffd]]>.yaml", [case.get("file") for case in failed])
        self.assertIn("there is no file", absent.findtext("*/error", ""))

    def test_a_report_never_takes_the_place_of_an_input(self) -> None:
        before = self.read("coin.yaml")
        for option in ("--html", "--junit"):
            self.refused("looks like an input", "check", option, "coin.yaml", "cas_counter.yaml")
            self.refused("there is no folder `absent`", "check", option, "absent/report", "cas_counter.yaml")
            self.assertIn("cannot write", self.simsmt("check", option, "objects", "cas_counter.yaml", expect=2).stderr)
        self.assertEqual(self.read("coin.yaml"), before)

    def test_an_option_without_its_value_is_explained(self) -> None:
        self.refused("--suggest needs a value", "check", "coin.yaml", "--suggest")
        for words in (["coin.yaml", "--suggest"], ["--suggest", "coin.yaml"], ["coin.yaml", "--suggest", "--json"]):
            self.refused("hint: `--suggest SECONDS`: look this long", "check", *words)
        self.refused("hint: `--scenario CALLS`: make just", "compare", "hwq", "--scenario")
        self.refused("did you mean `--output`", "prove", "hwq", "--ouput", "out.yaml")

    def test_options_on_a_claim_with_not(self) -> None:
        self.refused("has no labels or goals", "check", "tsq_not_hwq", "--label", "TE1")
        self.assertIn("--cross-check does not apply", self.simsmt("check", "tsq_not_hwq", "--cross-check", "z3").stderr)
        large = "claim: not h <= t\nobjects: {h: hwq, t: tsq}\nbounds: {processes: 5, calls: 12}\n"
        self.assertEqual(self.result("check", self.write("large.yaml", large), "--timeout=0.05", expect=3)["verdict"],
                         "unknown")

    def test_ctrl_c_leaves_no_worker(self) -> None:
        process = self.start("check", self.write("endless.yaml", self.endless_proof()), "--timeout", "1000")
        self.wait_until(lambda: len(self.processes()) > 1)
        os.kill(process.pid, signal.SIGINT)
        self.wait_until(lambda: not self.processes())
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertNotIn("proved", self.read("log"))

    def test_the_manual_has_every_option_and_json_field(self) -> None:
        manual = (ROOT / "docs/commands.md").read_text()
        for command in ("check", "show", "new", "merge"):
            for option in set(re.findall(r"--[a-z][-a-z0-9]*", self.simsmt(command, "--help").stdout)) - {"--help"}:
                self.assertIn("`" + option, manual)
        for words in (["cas_counter.yaml", "--unused"], ["lost_update.yaml", "--keep-inductive"],
                      ["contradiction.yaml"],
                      ["lost_update.yaml", "--shard=1/1", "--cross-check", self.script("solver", "echo unknown")]):
            result = self.result("check", *words, expect=None)
            parts = result["obligations"] + [each.get("counterexample", {}) for each in result["obligations"]]
            for field in {field for part in parts + [result, result.get("cross_check", {})] for field in part}:
                self.assertIn(f"`{field}`", manual)


if __name__ == "__main__":
    unittest.main()
