"""Measures `segsim run --arm` against its speed targets. usage: arm.py BUILD_DIR"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

FIRMWARE = Path(__file__).resolve().parents[1] / "hosts/arm/firmware"


@dataclass
class Case:
    title: str
    source: str
    flags: str
    simulated: int  # seconds, as is the target
    target: int
    least_transfers: int


# All are an STM32F103 at 72 MHz. None of the first five has a loop that can be skipped.
CASES = [
    Case("recursion, -O0", "core.c", "-O0 -DSCENE=computes", 5, 5, 0),
    Case("recursion, -O2", "core.c", "-O2 -DSCENE=computes", 5, 5, 0),
    Case("bit-banging with busy loops, -O0", "four_wire.c", "-O0 -DSCENE=for_ever", 5, 5, 500),
    Case("bit-banging with busy loops, -O2", "four_wire.c", "-O2 -DSCENE=for_ever", 5, 5, 500),
    Case(
        "bit-banging and polling DWT, -O2",
        "four_wire.c",
        "-O2 -DSCENE=for_ever -DDELAY=poll_cycle_counter",
        5,
        5,
        500,
    ),
    Case("WFI with a 1 kHz tick", "four_wire.c", "-O2 -DSCENE=then_asleep", 3600, 10, 120),
]


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(case: Case, segsim: Path, elf: Path) -> bool:
    compiler = "clang --target=arm-none-eabi -mcpu=cortex-m3 -ffreestanding -nostdlib -fuse-ld=lld"
    flags = f"{compiler} -Dstm32f103 {case.flags}".split()
    subprocess.run(
        [*flags, FIRMWARE / case.source, "-T", FIRMWARE / "link.ld", "-o", elf], check=True
    )
    options = "--json --chip ht1621 --mcu stm32f103 --map cs=PA4,wr=PA5,data=PA7".split()
    began, spent = time.perf_counter(), processor_seconds()
    done = subprocess.run(
        [segsim, "run", "--arm", elf, "--for", f"{case.simulated}s", *options],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        check=False,
    )
    wall, spent = time.perf_counter() - began, processor_seconds() - spent
    report = json.loads(done.stdout)
    assert report["time_ns"] == case.simulated * 10**9, report["findings"]
    assert report["transfers"] >= case.least_transfers
    met = wall < case.target
    print(
        f"  {case.title}: {case.simulated} s in {wall:.2f} s (target {case.target}),"
        f" {spent:.2f} s of processor{'' if met else '   <-- MISSED'}",
        flush=True,
    )
    return met


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        segsim, elf = Path(sys.argv[1]) / "segsim", Path(scratch) / "a.elf"
        return 0 if all([measure(case, segsim, elf) for case in CASES]) else 1


if __name__ == "__main__":
    sys.exit(main())
