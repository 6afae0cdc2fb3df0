"""A long oscilloscope record, for the benchmarks."""

import random
from pathlib import Path

import inputs

SCOPE_ROWS = 24_000_000
SCOPE_OVERSAMPLING = 4


def write_scope(path: Path, rows: int) -> int:
    """A Rigol record of the busy traffic, with noise and 8-bit steps. Returns its transfers."""
    generator = random.Random(1)
    noise = [0.04 * round(generator.gauss(0, 1)) for _ in range(4093)]
    cells = [
        [f"{0.04 + 3.28 * (levels & 1) + a:.2e},{0.04 + 3.28 * (levels >> 1) + b:.2e},\n"
         for a, b in zip(noise, reversed(noise))]
        for levels in range(4)
    ]
    row = transfers = 0
    with path.open("w") as file:
        file.write("X,CH1,CH2,Start,Increment,\n")
        file.write(f"Sequence,Volt,Volt,-1e-03,{1 / inputs.RATE / SCOPE_OVERSAMPLING:e}\n")
        for block in inputs.samples(inputs.traffic(rows // 8)):
            held = (levels for levels in block for _ in range(SCOPE_OVERSAMPLING))
            for index, levels in enumerate(held, row):
                file.write(f"{index},{cells[levels][index % len(noise)]}")
            row += len(block) * SCOPE_OVERSAMPLING
            transfers += 1
            if row >= rows:
                break
    return transfers
