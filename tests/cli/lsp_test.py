"""The language server: its protocol, its marks, and its processes."""
import os
import random
import unittest
from typing import Any

from language_client import Editing, framed, is_verdict, position_of
from sandbox import ENDLESS, ROOT

PROOF = "cas_counter.yaml"
OBJECT = "objects/cas_counter.yaml"


class Protocol(Editing):
    def test_the_life_cycle(self) -> None:
        self.launch()
        self.assertEqual(self.reply_to("shutdown", None)["error"]["code"], -32002)
        self.ask("initialize", {"capabilities": {}})
        self.assertEqual(self.reply_to("initialize", {"capabilities": {}})["error"]["code"], -32600)
        self.assertIsNone(self.ask("shutdown", None))
        self.assertEqual(self.reply_to("textDocument/hover", {})["error"]["code"], -32600)
        self.tell("exit", None)
        self.assertEqual(self.server.wait(), 0)
        self.connect("--stdio")
        self.tell("exit", None)
        self.assertEqual(self.server.wait(), 1)

    def test_malformed_messages_get_an_error(self) -> None:
        self.connect()
        self.open(PROOF)
        hover = {"id": 1, "method": "textDocument/hover"}
        before_the_text = {**self.place(PROOF, ""), "position": {"line": -1, "character": 0}}
        for data, code in [(framed(b"{oops"), -32700), (framed(b'"\xff"'), -32700), (b"Length: 2\r\n\r\n", -32700),
                           (b"Content-Length: -1\r\n\r\n", -32700), (framed(b"[" * 50000 + b"]" * 50000), -32600),
                           (framed(b"3"), -32600), (framed({"id": 1}), -32600), (framed({**hover, "id": []}), -32600),
                           (framed({"id": 1, "method": "what"}), -32601), (framed(hover), -32602),
                           (framed({**hover, "params": before_the_text}), -32602),
                           (framed(hover) + framed({"method": "$/cancelRequest", "params": {"id": 1}}), -32800)]:
            self.send(data)
            self.assertEqual(self.next_reply()["error"]["code"], code, data[:60])
        self.tell("textDocument/didChange", {"textDocument": 3})
        for byte in framed({"id": 7, "method": "textDocument/hover", "params": self.place(PROOF, "c.|n")}):
            self.send(bytes([byte]))
        self.assertIn("n: int", self.next_reply()["result"]["contents"]["value"])
        self.assertEqual(self.verdict(PROOF), "proved")

    def test_a_plain_client_gets_nothing_more(self) -> None:
        offered = self.connect(capabilities={})
        self.assertFalse({"semanticTokensProvider", "codeActionProvider"} & set(offered))
        self.open("lost_update.yaml")
        self.assertEqual(self.verdict("lost_update.yaml"), "failed")
        self.assertEqual(self.about("lost_update.yaml", "hover", "claim")["contents"]["kind"], "plaintext")
        self.assertIn("location", self.about("lost_update.yaml", "documentSymbol")[0])
        self.assertNotRegex(str(self.heard[1:]), "relatedInformation|rogress|'version'")

    def test_positions_count_utf16_and_uris_are_encoded(self) -> None:
        self.connect()
        name = self.write("é 100%/😀 #1.yaml", self.read(OBJECT))
        self.open("new proof.yaml", f'claim: c <= a  # 😀é\r\nobjects: {{c: "{name}", a: nowhere}}\r\n')
        [error] = self.marks("new proof.yaml", lambda mark: True)
        self.assertEqual(self.line_at("new proof.yaml", error["range"])[-9:], "|nowhere}")
        self.type("new proof.yaml", "nowhere", "objects/atomic_counter.yaml")
        self.assertEqual(self.verdict("new proof.yaml"), "failed")
        self.assertEqual(self.about("new proof.yaml", "definition", "#|1")["uri"], self.uri(name))

    def test_other_yaml_is_ignored(self) -> None:
        self.connect()
        others = ["apiVersion: v1\nkind: Pod\nspec:\n  containers: []\n", "object: car\nwheels: 4\ncolour: red\n",
                  "on: [push\n", "", "- claim: x\n"]
        for number, text in enumerate(others):
            self.open(f"{number}.yaml", text)
            self.assertIsNone(self.about(f"{number}.yaml", "completion"))
        self.assertEqual(self.published, {})
        self.type("3.yaml", "", "claim: a <= b\n")
        self.assertIn("not listed", self.marks("3.yaml", lambda mark: True)[0]["message"])
        self.type("0.yaml", others[0], "# a long proof is pasted\n" * 1000 + self.read(PROOF))
        self.assertEqual(self.verdict("0.yaml"), "proved")


class Marks(Editing):
    def test_errors_come_from_unsaved_text_also_of_other_files(self) -> None:
        self.connect()
        self.open(PROOF)
        self.open(OBJECT)
        self.assertEqual(self.verdict(PROOF), "proved")
        self.type(OBJECT, "r := n", "r := m")
        [error] = self.published[self.uri(OBJECT)]
        self.assertEqual(self.line_at(OBJECT, error["range"]), "C1: r := |m")
        [echo] = self.published[self.uri(PROOF)]
        self.assertEqual(self.line_at(PROOF, echo["range"]), "c: |" + OBJECT)
        self.assertIn("unknown name `m`", echo["message"])
        self.type(OBJECT, "r := m", "r := n")
        self.type(OBJECT, "r + 1", "r + 2")
        self.assertEqual(self.verdict(PROOF), "failed")
        self.marks(PROOF, lambda mark: "it is false" in mark["message"])
        self.close(OBJECT)
        self.marks(PROOF, lambda mark: mark["code"] == "proved")
        self.assertEqual(self.published[self.uri(OBJECT)], [])
        self.write(OBJECT, self.edited(OBJECT, "r + 1", "r + 10"))
        self.marks(PROOF, lambda mark: mark["code"] == "failed")

    def test_only_a_new_text_is_checked_again(self) -> None:
        def published() -> list[Any]:
            self.about(PROOF, "documentSymbol")
            return [mark["code"] for mark in self.published[self.uri(PROOF)]]

        self.connect(capabilities={})
        self.open(PROOF)
        self.assertEqual(self.verdict(PROOF), "proved")
        self.open(OBJECT)
        self.assertEqual(published(), ["proved"])
        self.close(OBJECT)
        self.assertEqual(published(), ["proved"])
        self.published.clear()
        self.open(PROOF)
        self.assertEqual(published(), ["proved"])

    def test_a_verdict_stays_while_another_file_takes_its_turn(self) -> None:
        self.connect(capabilities={})
        self.open(PROOF, self.edited(PROOF, "  same_count: c.n == a.n\n", ""))
        self.assertEqual(self.verdict(PROOF), "failed")
        self.heard.clear()
        self.open(OBJECT)
        self.marks(PROOF, lambda mark: mark["code"] == "suggestion")
        for params in (each["params"] for each in self.heard if each["params"].get("uri") == self.uri(PROOF)):
            self.assertTrue(any(map(is_verdict, params["diagnostics"])), params)

    def test_a_failed_goal(self) -> None:
        self.connect()
        self.open(PROOF, self.edited(PROOF, "  same_count: c.n == a.n\n", ""))
        self.assertEqual(self.verdict(PROOF), "failed")
        [goal] = self.marks(PROOF, lambda mark: "C2 / done" in mark["message"])
        self.assertRegex(self.line_at(PROOF, goal["range"]), r"^\|done:")
        self.assertEqual([self.located(each["location"]) for each in goal["relatedInformation"]],
                         [(OBJECT, "|C2: ok := cas(n, r, r + 1)"), (PROOF, "|C2: |")])
        self.assertRegex(self.about(PROOF, "hover", "do|ne:")["contents"]["value"], r"(?s)Before:.*Now this is false")
        self.assertNotIn("Before:", self.about(PROOF, "hover", "try|ing")["contents"]["value"])
        while self.heard[-1].get("params", {}).get("value", {}).get("kind") != "end":
            self.listen()
        kinds = " ".join(each["params"]["value"]["kind"] for each in self.heard if each.get("method") == "$/progress")
        self.assertRegex(kinds, "^begin( report)* end$")

    def test_every_kind_of_file_gets_its_verdict(self) -> None:
        self.connect()
        for name, verdict in [("contradiction.yaml", "vacuous"), (OBJECT, "proved"), ("step_twice.yaml", "failed"),
                              (str(ROOT / "encodings/bag.yaml"), "proved"),
                              (str(ROOT / "proofs/ms_queue_not_atomic.yaml"), "proved")]:
            self.open(name)
            self.assertEqual(self.verdict(name), verdict, name)

    def test_a_part_is_checked_with_a_proof_that_includes_it(self) -> None:
        self.write("parts/same.yaml", "part: same\nrelation:\n  same_count: c.n == a.n\n")
        self.write(PROOF, self.edited(PROOF, "  same_count: c.n == a.n\n", "") + "include: parts/same.yaml\n")
        self.connect()
        self.open("parts/same.yaml")
        self.assertEqual(self.verdict(PROOF), "proved")
        self.assertEqual(self.located(self.about("parts/same.yaml", "definition", "c.|n")), (OBJECT, "|n: int"))
        self.type("parts/same.yaml", "a.n", "a.n + 1")
        self.marks("parts/same.yaml", lambda mark: "init / same_count" in mark["message"])

    def test_unused_conjuncts_can_be_removed(self) -> None:
        extra = "  extra:\n    counts_up: >\n      0 <=\n      c.n\n    reads_it: forall p. 0 <= c.r[p]\n"
        self.connect()
        for line, left in [("reads_it", "  extra:\n    counts_up: >\n      0 <=\n      c.n\n"), ("counts_up", "")]:
            self.open(PROOF, self.edited(PROOF, "steps:", extra + "steps:"))
            self.about(PROOF, "documentSymbol")
            unused = self.marks(PROOF, lambda mark: mark["code"] == "unused")
            self.assertEqual([mark["tags"] for mark in unused], [[1], [1]])
            actions = {}
            for word in (line, "same_count"):
                at = self.place(PROOF, word)["position"]
                actions[word] = self.about(PROOF, "codeAction", range={"start": at, "end": at}, context={})
            self.assertEqual(actions["same_count"], [])
            self.apply(actions[line][0]["edit"])
            self.assertEqual(self.texts[PROOF], self.edited(PROOF, "steps:", left + "steps:"))
            self.assertEqual(self.verdict(PROOF), "proved")

    def test_missing_conjuncts_can_be_inferred(self) -> None:
        def actions_at_the_claim() -> list[Any]:
            at = self.place(PROOF, "claim")["position"]
            return list(self.about(PROOF, "codeAction", range={"start": at, "end": at}, context={}))

        weak = self.edited(PROOF, "  same_count: c.n == a.n\n", "")
        self.connect()
        for chosen in range(2):
            self.open(PROOF, weak)
            self.about(PROOF, "documentSymbol")
            self.marks(PROOF, lambda mark: mark["code"] == "suggestion")
            action = actions_at_the_claim()[chosen]
            self.assertRegex(action["title"], ["^Add the suggested", "^Infer the rest"][chosen])
            if "command" in action:
                self.ask("workspace/executeCommand", action["command"])
                while self.listen().get("method") != "workspace/applyEdit":
                    pass
                action = self.heard[-1]["params"]
            self.apply(action["edit"])
            self.assertEqual(self.verdict(PROOF), "proved")
            self.assertLess(set(weak.splitlines()), set(self.texts[PROOF].splitlines()))
        self.type(PROOF, "step A1", "skip")
        self.marks(PROOF, lambda mark: mark["code"] == "failed")
        while self.listen().get("params", {}).get("value", {}).get("kind") != "end":
            pass
        self.assertEqual(actions_at_the_claim(), [])


class Endurance(Editing):
    def start_endless_check(self) -> None:
        self.connect("--timeout", "1000")
        self.open(PROOF, self.endless_proof())
        self.wait_until(lambda: len(self.processes()) > 2)

    def test_an_edit_cancels_the_check(self) -> None:
        self.start_endless_check()
        self.type(PROOF, "fermat: forall", "fermat: foral")
        self.assertEqual([mark["code"] for mark in self.published[self.uri(PROOF)]], ["input"])
        self.assertEqual(self.processes(), ["simsmt"])
        self.type(PROOF, ENDLESS.replace("forall", "foral"), "")
        self.assertEqual(self.verdict(PROOF), "proved")

    def test_the_last_edited_is_checked_first(self) -> None:
        self.write("parts/same.yaml", "part: same\nrelation:\n  same_count: c.n == a.n\n")
        self.write("whole.yaml", self.edited(PROOF, "  same_count: c.n == a.n\n", "") + "include: parts/same.yaml\n")
        self.start_endless_check()
        self.open("parts/same.yaml")
        self.assertEqual(self.verdict("whole.yaml"), "proved")

    def test_the_user_cancels_the_check(self) -> None:
        self.start_endless_check()
        while self.listen().get("method") != "$/progress":
            pass
        self.tell("window/workDoneProgress/cancel", {"token": self.heard[-1]["params"]["token"]})
        self.assertEqual(self.verdict(PROOF), "unknown")
        self.assertEqual(self.processes(), ["simsmt"])

    def test_no_worker_outlives_it(self) -> None:
        self.start_endless_check()
        assert self.server.stdin
        self.server.stdin.close()
        self.server.wait()
        self.assertEqual(self.processes(), [])
        self.start_endless_check()
        self.server.kill()
        self.wait_until(lambda: not self.processes())

    def test_a_pipe_is_not_read(self) -> None:
        os.mkfifo(self.folder / "pipe.yaml")
        self.connect()
        self.open(PROOF, self.edited(PROOF, OBJECT, "pipe.yaml"))
        self.assertIn("not a regular file", self.marks(PROOF, lambda mark: True)[0]["message"])
        self.assertIsNone(self.about(PROOF, "definition", "c.|n"))

    def test_half_typed_text(self) -> None:
        dice = random.Random(1)
        self.connect()
        for path in ["objects/treiber_stack.yaml", "proofs/treiber_stack_atomic.yaml", "encodings/stack.yaml"]:
            name = str(ROOT / path)
            for _ in range(12):
                self.open(name)
                for _ in range(3):
                    at = dice.randrange(len(self.texts[name]) + 1)
                    end = min(at + dice.choice([0, 1, 5, 40, 400]), len(self.texts[name]))
                    self.change(name, at, end, dice.choice(["", "", ".", "\n", ": ", "{", '"', "😀", "\0", "&a "]))
                    where = {"textDocument": {"uri": self.uri(name)}, "position": position_of(self.texts[name], at)}
                    for method in dice.sample(["hover", "definition", "documentSymbol", "semanticTokens/full"], 1):
                        self.ask("textDocument/" + method, where)
                    self.ask("textDocument/completion", where)
            self.close(name)

    def test_memory_stays_flat(self) -> None:
        def after_edits(count: int) -> int:
            for number in range(count // 2):
                self.type(PROOF, "a.n\n", f"a.n + x{number}\n")
                self.type(PROOF, f"a.n + x{number}\n", "a.n\n")
            self.assertEqual(self.verdict(PROOF), "proved")
            return self.kilobytes()

        self.environment["ASAN_OPTIONS"] = "quarantine_size_mb=0"
        self.connect()
        self.open(PROOF)
        settled = after_edits(100)
        self.assertLess(after_edits(1000), settled * 1.2)


if __name__ == "__main__":
    unittest.main()
