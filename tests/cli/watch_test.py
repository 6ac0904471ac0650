"""check --watch."""
import os
import signal
import unittest

from sandbox import Sandbox

WAITING = "watching for changes"


class Watch(Sandbox):
    seen = 0

    def expect_run(self, text: str) -> str:
        """Waits until the latest run is new, has finished and says this, and gives its output."""
        def latest() -> str:
            return self.read("log")[self.seen:].split("== a file has changed")[-1]

        self.wait_until(lambda: text in latest() and WAITING in latest())
        output = latest()
        self.seen = len(self.read("log"))
        return output

    def save_by_rename(self, name: str, text: str) -> None:
        (self.folder / self.write(name + ".swp", text)).replace(self.folder / name)

    def test_saves_in_place_and_by_rename(self) -> None:
        name = "objects/cas_counter.yaml"
        good, bad = self.read(name), self.edited(name, "r + 1", "r + 2")
        self.start("check", "--watch", "cas_counter.yaml", "--html", "page.html")
        self.expect_run("proved: ")
        for save in (self.write, self.save_by_rename, self.save_by_rename):
            save(name, bad)
            output = self.expect_run("failed: cas_counter <=")
            self.assertLess(output.index("now failed: C2 / same_count"), output.index("simulation\n"))
            self.assertIn("<title>failed", self.read("page.html"))
            save(name, good)
            self.expect_run("proved: cas_counter <=")

    def test_links_of_both_kinds(self) -> None:
        name = "objects/cas_counter.yaml"
        good, bad = self.write("v1/o.yaml", self.read(name)), self.write("v2/o.yaml", self.edited(name, "r + 1", "r"))
        os.link(self.folder / bad, self.folder / "tmp/alias.yaml")
        (self.folder / name).unlink()
        (self.folder / name).symlink_to("../middle.yaml")
        (self.folder / "middle.yaml").symlink_to(good)
        self.start("check", "--watch", "cas_counter.yaml")
        self.expect_run("proved: ")
        self.command("ln", "-sfn", bad, "middle.yaml")
        self.expect_run("failed: cas_counter <=")
        self.write("tmp/alias.yaml", self.read(good))
        self.expect_run("proved: cas_counter <=")

    def test_the_last_failure_is_checked_and_shown_first(self) -> None:
        self.start("check", "--watch", "lost_update.yaml", "--jobs", "1")
        self.expect_run("now failed: C2 / same_count")
        self.save_by_rename("lost_update.yaml", self.endless_proof())
        self.wait_until(lambda: "now proved: C2 / same_count" in self.read("log"))
        self.assertNotIn("init / fermat", self.read("log"))

    def test_files_that_are_missing_or_broken(self) -> None:
        self.start("check", "--watch", "later/proof.yaml")
        self.expect_run("there is no file `later/proof.yaml`")
        self.write("later/proof.yaml", self.edited("cas_counter.yaml", "objects/atomic", "../objects/atomic"))
        self.expect_run("there is no file `later/objects/cas_counter.yaml`")
        self.write("later/objects/cas_counter.yaml", "object: [")
        self.expect_run("later/objects/cas_counter.yaml:1:")
        many = "shared:\n" + "".join(f"  x{number}: no_type\n" for number in range(120))
        self.write("later/objects/cas_counter.yaml", self.edited("objects/cas_counter.yaml", "shared:\n", many))
        self.expect_run("no_type")
        self.write("later/objects/cas_counter.yaml", self.read("objects/cas_counter.yaml"))
        self.expect_run("proved: ")
        (self.folder / "later/objects").rename(self.folder / "moved")
        self.expect_run("there is no file")

    def test_a_file_behind_a_link(self) -> None:
        (self.folder / "link.yaml").symlink_to(self.write("elsewhere/proof.yaml", self.read("cas_counter.yaml")))
        self.start("check", "--watch", "link.yaml")
        self.expect_run("proved: ")
        self.save_by_rename("elsewhere/proof.yaml", self.read("lost_update.yaml"))
        self.expect_run("failed: ")

    def test_a_save_restarts_a_long_run_and_ctrl_c_ends_one(self) -> None:
        endless = self.endless_proof()
        process = self.start("check", "--watch", self.write("proof.yaml", endless), "--timeout", "1000")
        self.wait_until(lambda: len(self.processes()) > 2)
        self.save_by_rename("proof.yaml", self.read("cas_counter.yaml"))
        self.expect_run("proved: ")
        self.wait_until(lambda: len(self.processes()) == 1)
        self.save_by_rename("proof.yaml", endless)
        self.wait_until(lambda: len(self.processes()) > 2)
        os.kill(process.pid, signal.SIGINT)
        self.wait_until(lambda: not self.processes())
        self.assertEqual(process.wait(), -signal.SIGINT)


if __name__ == "__main__":
    unittest.main()
