"""`quoin run` when something goes wrong: it says so, and loses nothing."""

import resource
import signal
import subprocess
import time
from functools import partial

from support import EXAMPLES, QUOIN, SHORT_TRIPLET, TRIPLET, CommandTest, box, dynamic, scene, wall


class BadInputTest(CommandTest):
    def test_bad_input_leaves_earlier_results_alone(self) -> None:
        self.run_scene(*SHORT_TRIPLET)
        before = self.files()
        (self.folder / "typo.yaml").write_text("format: 1\ndimension: 4\n")
        self.write(scene(contacts=None))
        for arguments, message in (
                (["absent.yaml"], "absent.yaml"),
                (["typo.yaml"], "typo.yaml:2"),
                (["scene.yaml"], "'ground' and 'block'"),
                ([TRIPLET, "--set", "presure=1"], "presure"),
                ([TRIPLET, "--solver", "newton"], "gauss_seidel"),
                ([TRIPLET, "--threads", "0"], "--threads"),
                ([TRIPLET, "--threads", "two"], "--threads"),
                ([TRIPLET, "--tolerance", "0"], "--tolerance"),
                ([TRIPLET, "--tolerance", "nan"], "--tolerance"),
                ([TRIPLET, "--fast"], "--fast")):
            with self.subTest(arguments):
                self.assertIn(message, self.run_scene(*arguments, status=2).stderr)
                self.assertTrue(self.files() == before)

    def test_bad_input_makes_no_folder(self) -> None:
        self.run_scene(self.write(scene(contacts=None)), status=2)
        self.assertFalse(self.out.exists())

    def test_a_rule_found_missing_in_mid_run_keeps_the_results_so_far(self) -> None:
        bodies = [scene()["bodies"][0], box("block", [0, 1], [1, 1.5])]
        self.write(scene(bodies=bodies, contacts=None, stages=dynamic(1, 0.01), probes=None))
        self.assertIn("'ground' and 'block'", self.run_scene("scene.yaml", status=2).stderr)
        summary = self.summary()
        self.assertEqual(summary["status"], "interrupted")
        self.assertIn("no contact rule", summary["error"])
        # The block lands after 0.45 s.
        self.assertAlmostEqual(summary["stages"][0]["fraction"], 0.45, delta=0.03)
        self.assertEqual(len(self.probes()), summary["steps"] + 1)
        self.assertEqual(self.contacts(), [])

    def test_a_step_that_cannot_converge_names_the_joints_at_fault(self) -> None:
        self.write(scene(bodies=wall(2, 8), probes=None,
                         solver={"type": "gauss_seidel", "max_iterations": 1, "tolerance": 1e-12},
                         stages=dynamic(0.01, 0.001)))
        message = self.run_scene("scene.yaml", "--quiet", status=3).stderr
        summary = self.summary()
        self.assertEqual(summary["status"], "not_converged")
        worst = summary["stages"][0]["joints_at_fault"][0]
        self.assertIn(f"joints at fault: {worst['body_a']} | {worst['body_b']}", message)
        self.assertIn("--solver auto", message)


class FolderTest(CommandTest):
    def test_a_folder_that_holds_something_else_is_refused(self) -> None:
        self.out.mkdir()
        for name, text in (("thesis.tex", "mine"), ("probes.csv", "a,b"), ("summary.json", "[1"),
                           ("summary.json", '{"status": "completed", "format": 1}')):
            with self.subTest(name):
                (self.out / name).write_text(text)
                self.assertIn("-o", self.run_scene(*SHORT_TRIPLET, status=2).stderr)
                self.assertEqual(self.files(), {name: text.encode()})
                (self.out / name).unlink()

    def test_the_draft_that_a_killed_run_leaves_does_not_bar_its_folder(self) -> None:
        self.out.mkdir()
        (self.out / ".summary.json.part").write_text("{")
        self.run_scene(self.write(scene()), "--no-report")
        self.assertEqual(self.summary()["status"], "completed")

    def test_a_file_is_refused(self) -> None:
        self.out.write_text("mine")
        self.run_scene(*SHORT_TRIPLET, status=2)
        self.assertEqual(self.out.read_text(), "mine")

    def test_earlier_results_are_replaced_and_other_files_kept(self) -> None:
        self.out.mkdir()
        self.run_scene(*SHORT_TRIPLET)
        (self.out / "notes.txt").write_text("mine")
        self.run_scene(self.write(scene()))
        self.assertEqual(len(self.probes()), 5)
        self.assertEqual(set(self.files()),
                         {"notes.txt", "probes.csv", "report.html", "results.h5", "summary.json"})

    def test_a_failed_write_is_an_error_and_the_folder_can_be_used_again(self) -> None:
        self.run_scene(TRIPLET)
        size = (self.out / "results.h5").stat().st_size
        for limit in (100, 3000, size // 2, size - 1):
            with self.subTest(limit):
                cap = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (limit, limit))
                process = self.run_scene(TRIPLET, status=1, preexec_fn=cap)
                self.assertRegex(process.stderr, r"^quoin: cannot write out/.*: File too large\n$")
                if limit > 100:  # below that, not even the summary can be replaced
                    self.assertEqual(self.summary()["status"], "interrupted")
        self.run_scene(TRIPLET)


class SignalTest(CommandTest):
    def start_long_run(self) -> "subprocess.Popen[str]":
        """Returns once the run has written some steps."""
        command = [QUOIN, "run", self.write(scene(stages=dynamic(1000, 0.001))), "-o", "out"]
        process = self.enterContext(
            subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, text=True))
        self.addCleanup(process.kill)
        table = self.out / "probes.csv"
        while process.poll() is None and not (table.exists() and table.stat().st_size > 999):
            time.sleep(0.002)
        return process

    def check_clean_stop(self, stop: signal.Signals) -> None:
        process = self.start_long_run()
        process.send_signal(stop)
        self.assertIn("Interrupted", process.communicate()[1])
        self.assertEqual(process.returncode, 1)
        summary = self.summary()
        self.assertEqual(summary["status"], "interrupted")
        self.assert_near(summary["stages"][0]["fraction"], summary["steps"] / 1e6)
        self.assertEqual(int(self.probes()[-1]["step"]), summary["steps"])
        self.assertEqual(int(self.contacts()[-1]["step"]), summary["steps"])

    def test_ctrl_c_stops_cleanly(self) -> None:
        self.check_clean_stop(signal.SIGINT)

    def test_sigterm_stops_cleanly(self) -> None:
        self.check_clean_stop(signal.SIGTERM)

    def test_a_stop_does_not_wait_for_a_long_step(self) -> None:
        # Sweeps alone would take many minutes over the push, which is one recorded step.
        command = [QUOIN, "run", EXAMPLES / "shear_wall.yaml", "-o", "out", "--set=steps=1",
                   "--solver=gauss_seidel"]
        process = self.enterContext(
            subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, text=True))
        self.addCleanup(process.kill)
        while process.poll() is None and not (self.out / "results.h5").exists():
            time.sleep(0.01)
        time.sleep(2)
        process.send_signal(signal.SIGTERM)
        self.assertIn("Interrupted", process.communicate(timeout=60)[1])
        summary = self.summary()
        self.assertEqual((process.returncode, summary["status"]), (1, "interrupted"))
        self.assertNotIn("error", summary)
        self.assertLess(summary["steps"], 6)
        self.assertEqual(int(self.contacts()[-1]["step"]), summary["steps"])

    def test_a_folder_is_held_while_its_run_lives_and_no_longer(self) -> None:
        process = self.start_long_run()
        self.assertIn("another run", self.run_scene(*SHORT_TRIPLET, status=2).stderr)
        process.kill()
        process.wait()
        self.assertEqual(self.summary()["status"], "interrupted")
        self.assertIn("cut off", self.quoin("export", "out", "contacts").stderr)
        self.run_scene(*SHORT_TRIPLET)
