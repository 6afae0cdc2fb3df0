"""Measures segsim against its speed and memory targets. Run it through scripts/bench."""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import textwrap
import time
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import inputs
import scope

BUSY_EDGES = 3_000_000
MOST_STREAMED_MIB = 64
Command = list[object]


@dataclass
class Bench:
    build: Path
    scratch: Path
    sparse: Path | None
    missed: int = 0

    def replay(self, path: Path) -> Command:
        return [self.build / "segsim", "replay", path, "--chip", "aip16c22", "--json"]

    def judge(self, line: str, met: bool) -> None:
        self.missed += not met
        print(f"  {line}{'' if met else '   <-- MISSED'}", flush=True)


def run(command: Command) -> str:
    done = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(f"{command[0]} ended with status {done.returncode}")
    return done.stdout


def fastest(jobs: list[Callable[[], object]], rounds: int) -> list[float]:
    """Each job's least wall time. They take turns, so that a busy moment hits them all."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def cpu_time(job: Callable[[], object], rounds: int) -> float:
    """The least that the job's processes took, on all cores together."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    best = float("inf")
    for _ in range(rounds):
        start = used()
        job()
        best = min(best, used() - start)
    return best


def peak_mib(command: Command, scratch: Path) -> float:
    run(["time", "-q", "-f", "%M", "-o", scratch / "peak", *command])
    return int((scratch / "peak").read_text()) / 1024


def inflate(path: Path) -> None:
    """zlib alone, with the CRC that any reader of a ZIP file checks."""
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            with archive.open(name) as member:
                while member.read(1 << 18):
                    pass


def busy(bench: Bench) -> None:
    """A saturated I2C bus, against sigrok-cli only decoding it"""
    transfers = inputs.traffic(BUSY_EDGES)
    path = bench.scratch / "busy.sr"
    inputs.write_sr(path, transfers)
    report = json.loads(run(bench.replay(path)))
    assert report["verdict"] == "pass" and report["transfers"] == len(transfers)
    assert report["chips"][0]["ram"] == transfers[-1][1:].hex(" ").upper()
    sigrok: Command = ["sigrok-cli", "-i", path, "-P", "i2c:scl=SCL:sda=SDA", "-A", "i2c=data-write"]
    [theirs] = fastest([lambda: run(sigrok)], 2)
    ours, floor = fastest([lambda: run(bench.replay(path)), lambda: inflate(path)], 15)
    cpu = cpu_time(lambda: run(bench.replay(path)), 15)
    edges = inputs.count_edges(transfers)
    print(f"  {edges} edges: sigrok-cli {theirs:.2f} s; zlib alone {floor * 1e3:.0f} ms")
    bench.judge(
        f"segsim {ours * 1e3:.0f} ms ({cpu * 1e3:.0f} ms of CPU), "
        f"{edges / ours / 1e6:.0f} million edges/s: {theirs / ours:.0f} times as fast (target 100)",
        theirs / ours >= 100,
    )


def startup(bench: Bench) -> None:
    """A short trace, against cat on the same file"""
    path = Path(__file__).parents[2] / "traces/examples/aip16c22.json"
    replay: Command = [bench.build / "segsim", "replay", path]
    ours, floor = fastest([lambda: run(replay), lambda: run(["cat", path])], 100)
    bench.judge(
        f"segsim {ours * 1e3:.2f} ms, cat {floor * 1e3:.2f} ms: "
        f"{ours / floor:.1f} times (target 4)",
        ours / floor <= 4,
    )


def sparse(bench: Bench) -> None:
    """A mostly idle capture, against inflating it"""
    path = bench.sparse or bench.scratch / "sparse.sr"
    if not bench.sparse:
        steps = [{"repeat": 300, "steps": [{"wait": "100ms"}, {"i2c": 63, "write": "00 12 34"}]}]
        (bench.scratch / "sparse.json").write_text(json.dumps({**inputs.HEADER, "steps": steps}))
        run([bench.build / "segsim", "convert", bench.scratch / "sparse.json", "-o", path, "--rate", "4MHz"])
    ours, floor = fastest([lambda: run(bench.replay(path)), lambda: inflate(path)], 7)
    bench.judge(
        f"{path.name}: segsim {ours * 1e3:.0f} ms, zlib {floor * 1e3:.0f} ms: "
        f"{ours / floor:.2f} times (target 1.3)",
        ours / floor <= 1.3,
    )


def identify(bench: Bench) -> None:
    """The busy capture with no --chip, against the same with it"""
    path = bench.scratch / "busy.sr"
    inputs.write_sr(path, inputs.traffic(BUSY_EDGES))
    unnamed: Command = [bench.build / "segsim", "replay", path, "--json"]
    assert json.loads(run(unnamed))["identified"]["chip"] == "aip16c22"
    found, named = fastest([lambda: run(unnamed), lambda: run(bench.replay(path))], 15)
    bench.judge(
        f"{found * 1e3:.0f} ms and {named * 1e3:.0f} ms: {found / named:.2f} times (target 1.3)",
        found / named <= 1.3,
    )


def oscilloscope(bench: Bench) -> None:
    """24 million noisy rows from an oscilloscope"""
    path = bench.scratch / "scope.csv"
    transfers = scope.write_scope(path, scope.SCOPE_ROWS)
    assert json.loads(run(bench.replay(path)))["transfers"] == transfers
    [seconds] = fastest([lambda: run(bench.replay(path))], 2)
    peak = peak_mib(bench.replay(path), bench.scratch)
    bench.judge(f"{seconds:.1f} s, {peak:.1f} MiB (target 64)", peak < MOST_STREAMED_MIB)
    path.unlink()


def idle(bench: Bench) -> None:
    """24 simulated hours against one second"""
    set_ups: dict[str, tuple[str, list[dict[str, object]]]] = {
        "blinking": ("aip16c22", [{"i2c": 63, "write": "8C"}, {"i2c": 63, "write": "C1"}]),
        "128 Hz /IRQ": ("vk0256c", [{"command": "01 03 A7 06 88"}]),
    }
    for name, (chip, steps) in set_ups.items():
        commands: list[Command] = []
        for length in ("1s", "24h"):
            path = bench.scratch / f"{length}.json"
            all_steps = [{"wait": "2ms"}, *steps, {"wait": length}]
            path.write_text(json.dumps({"segsim": 1, "chip": chip, "steps": all_steps}))
            commands.append([bench.build / "segsim", "replay", path])
        second, day = fastest([lambda: run(commands[0]), lambda: run(commands[1])], 25)
        bench.judge(
            f"{name}: {second * 1e3:.1f} ms and {day * 1e3:.1f} ms: {day / second:.2f} times (target 2)",
            day / second <= 2,
        )


def scaling(bench: Bench) -> None:
    """Each format at 0.6 and 6 million edges (target: 12 times the time, 64 MiB if streamed)"""
    sizes = [inputs.traffic(BUSY_EDGES // 5), inputs.traffic(2 * BUSY_EDGES)]
    small, large = bench.scratch / "small", bench.scratch / "large"
    for name, write in inputs.FORMATS.items():
        write(small, sizes[0])
        write(large, sizes[1])
        assert json.loads(run(bench.replay(large)))["transfers"] == len(sizes[1])
        short, long = fastest([lambda: run(bench.replay(small)), lambda: run(bench.replay(large))], 5)
        peak = peak_mib(bench.replay(large), bench.scratch)
        bench.judge(
            f"{name:20} {short * 1e3:5.0f} ms {long * 1e3:6.0f} ms {long / short:5.1f} times {peak:5.1f} MiB",
            long / short <= 12 and (peak < MOST_STREAMED_MIB or "whole" in name),
        )


def library(bench: Bench) -> None:
    """Bit-banging each bus through segsim.h, in the program's own process"""
    print(textwrap.indent(run([bench.build / "tests/bench/library_bench"]), "  "), end="")


def avr(bench: Bench) -> None:
    """An AVR binary that never stops refreshing, against bare simavr"""
    sketch = Path(__file__).parent / "Busy.ino"
    elf = bench.scratch / "busy.elf"
    wirings: dict[str, tuple[str, Command]] = {
        "TWI": ("-DWIRE", ["--chip", "aip16c22"]),
        "bit-banged": ("", ["--chip", "vk0256c", "--vdd", "5", "--map", "cs=PB2,wr=PB3,data=PB4"]),
    }
    for name, (flags, wiring) in wirings.items():
        build: Command = ["--sketch", sketch, "--mcu", "atmega328p", "--keep", elf, "--for", "1ms"]
        run(["env", f"CXXFLAGS={flags}", bench.build / "segsim", "run", *build, *wiring])
        ours: Command = [bench.build / "segsim", "run", "--avr", elf, "--for", "10s", "--json", *wiring]
        theirs: Command = [bench.build / "tests/bench/avr_bare", elf, 10]
        assert json.loads(run(ours))["transfers"] > 1000
        wired, bare = fastest([lambda: run(ours), lambda: run(theirs)], 5)
        bench.judge(
            f"{name}: segsim {wired:.2f} s, simavr {bare:.2f} s: {wired / bare:.2f} times (target 1.25)",
            wired / bare <= 1.25,
        )


def rebuild(bench: Bench) -> None:
    """A sketch's second run, against its first"""
    sketch = Path(__file__).parent / "Busy.ino"
    for mcu in ("uno", "atmega328p"):
        command: Command = ["env", f"SEGSIM_CACHE={bench.scratch}/{mcu}", bench.build / "segsim"]
        command += ["run", "--chip", "vk0256c", "--sketch", sketch, "--mcu", mcu, "--for", "1ms"]
        command += ["--map", "cs=10,wr=11,data=12"]
        (first,) = fastest([lambda: run(command)], 1)
        (again,) = fastest([lambda: run(command)], 5)
        bench.judge(f"{mcu}: {first:.2f} s, then {again:.3f} s (target 0.2)", again <= 0.2)


def arm(bench: Bench) -> None:
    """Cortex-M firmware that never sleeps, and that mostly does"""
    command = [sys.executable, "-B", str(Path(__file__).parent / "arm.py"), str(bench.build)]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    bench.judge(textwrap.indent(done.stdout, "  ").strip(), done.returncode == 0)


def conform(bench: Bench) -> None:
    """The conformance suite on each reference driver"""
    for chip in ("aip16c22", "aip16c23", "aip31729", "fzh1691", "vk0256c", "ht1621", "pcf8576"):
        command: Command = [bench.build / "segsim", "conform", "--json", "--", bench.build / "drivers" / chip]
        assert json.loads(run(command))["verdict"] == "pass"
        [seconds] = fastest([lambda: run(command)], 3)
        bench.judge(f"{chip}: {seconds:.2f} s (target 2)", seconds < 2)


def window(bench: Bench) -> None:
    """Redrawing and seeking in 3 million edges, under Xvfb (target: 16 ms and 50 ms)"""
    for size in (["1280", "720"], ["2560", "1440"]):
        screen = ["xvfb-run", "-a", "-s", "-screen 0 2560x1440x24"]
        command = [*screen, str(bench.build / "tests/bench/view_bench"), *size]
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
        bench.judge(textwrap.indent(done.stdout, "  ").strip(), done.returncode == 0)


SECTIONS = {
    section.__name__: section
    for section in (
        busy, startup, identify, oscilloscope, sparse, idle, scaling, library, avr, arm, rebuild,
        conform, window,
    )
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--sparse", type=Path, help="a real, mostly idle I2C .sr file to use")
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)} (default: all)")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build, Path(scratch), options.sparse)
        for name in options.sections or SECTIONS:
            print(f"{name}: {SECTIONS[name].__doc__}", flush=True)
            SECTIONS[name](bench)
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
