"""Threads, and the limits of plain sweeps."""

from support import ROOT, TRIPLET, CommandTest


class ThreadsTest(CommandTest):
    def test_a_wall_that_is_shared_among_threads_gives_the_same_bits(self) -> None:
        probes = []
        for threads in ("1", "3"):
            self.run_scene(str(ROOT / "tools" / "benchmark" / "long_wall.yaml"), "--no-report",
                           "--set", "length=16", "--set", "courses=12", "--set", "amplitude=3 g",
                           "--threads", threads)
            probes.append((self.probes(), self.summary()["energy"]))
        self.assertGreater(self.summary()["energy"]["friction"], 0)
        self.assertEqual(probes[0], probes[1])

    def test_sweeps_give_up_on_a_tolerance_below_rounding(self) -> None:
        self.run_scene(TRIPLET, "--solver", "gauss_seidel", "--tolerance", "1e-30", status=3)
        self.assertEqual(self.summary()["status"], "not_converged")
