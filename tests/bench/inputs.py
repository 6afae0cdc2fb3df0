"""The same busy I2C traffic in every format that segsim reads."""

import json
import random
import struct
import zipfile
from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path

RATE = 4_000_000
SAMPLES_A_BIT = 11  # 364 kHz
ADDRESS = 0x3F  # an AiP16C22
EDGES_A_TRANSFER = 545  # on average, for the address, the pointer and 22 random bytes
SCL, SDA = 1, 2

Transfers = list[bytes]


def traffic(edges: int) -> Transfers:
    """Display on, then the whole RAM again and again."""
    generator = random.Random(1)
    frames = [b"\0" + generator.randbytes(22) for _ in range(edges // EDGES_A_TRANSFER)]
    return [frames[0], b"\x8c", *frames[1:]]


def byte_samples(value: int) -> bytes:
    """Nine clocks, the last one acknowledged. SDA changes in the sample in which SCL falls."""
    bits = [value >> bit & 1 for bit in range(7, -1, -1)] + [0]
    return b"".join(bytes([bit * SDA] * 6 + [bit * SDA | SCL] * 5) for bit in bits)


BYTES = [byte_samples(value) for value in range(256)]
START = bytes([SCL | SDA] * 6 + [SCL] * 3)
STOP = bytes([0] * 6 + [SCL] * 3 + [SCL | SDA])


def samples(transfers: Transfers) -> Iterator[bytes]:
    for data in transfers:
        yield START + BYTES[ADDRESS << 1] + b"".join(BYTES[value] for value in data) + STOP


def changes(transfers: Transfers) -> Iterator[tuple[int, int]]:
    """(sample, levels) at each change."""
    position, last = 0, -1
    for block in samples(transfers):
        for levels, run in groupby(block):
            if levels != last:
                yield position, levels
            position, last = position + len(tuple(run)), levels


def count_edges(transfers: Transfers) -> int:
    levels = [each for _, each in changes(transfers)]
    return sum(bin(a ^ b).count("1") for a, b in zip(levels, levels[1:]))


def write_sr(path: Path, transfers: Transfers) -> None:
    data = b"".join(samples(transfers))
    chunk = 4 << 20
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr(
            "metadata",
            "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes=2\n"
            "samplerate=4 MHz\ntotal analog=0\nprobe1=SCL\nprobe2=SDA\nunitsize=1\n",
        )
        for start in range(0, len(data), chunk):
            archive.writestr(f"logic-1-{start // chunk + 1}", data[start : start + chunk])


def saleae_channel(transfers: Transfers, mask: int) -> bytes:
    """A chunk a transfer. No run is longer than two bytes can say."""
    only_this_pin = bytes(int(value & mask != 0) for value in range(256))
    parts = [b"<SALEAE>" + struct.pack("<iiBd16xBBQ", 1, 100, 1, RATE, 0, 0, len(transfers))]
    first = 0
    for block in samples(transfers):
        levels = block.translate(only_this_pin)
        runs = (len(tuple(run)) - 1 for _, run in groupby(levels))
        data = b"".join(bytes([n] if n < 64 else [64 | n >> 7, n & 127]) for n in runs)
        header = struct.pack("<6Q", first, first + len(block), len(block), RATE, 1, len(data))
        parts.append(header + data + struct.pack("<QQQI", 1, 0, 0, levels[0]))
        first += len(block)
    return b"".join(parts)


def write_sal(path: Path, transfers: Transfers) -> None:
    rows = [
        {"name": name, "channel": {"type": "Digital", "deviceChannel": number}}
        for number, name in enumerate(["SCL", "SDA"])
    ]
    progress = {"processedInterval": {"begin": 0, "end": 1000}}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        meta = {"version": 16, "data": {"rowsSettings": rows, "captureProgress": progress}}
        archive.writestr("meta.json", json.dumps(meta))
        archive.writestr("digital-0.bin", saleae_channel(transfers, SCL))
        archive.writestr("digital-1.bin", saleae_channel(transfers, SDA))


def vcd_lines(transfers: Transfers) -> Iterator[str]:
    yield "$comment Acquisition with 2/8 channels at 4 MHz $end\n$timescale 10 ns $end"
    yield '$var wire 1 ! SCL $end\n$var wire 1 " SDA $end\n$enddefinitions $end'
    for sample, levels in changes(transfers):
        yield f'#{sample * 25} {levels & 1}! {levels >> 1}"'


def csv_lines(transfers: Transfers) -> Iterator[str]:
    yield "Time [s],SCL,SDA"
    for sample, levels in changes(transfers):
        yield f"{sample / RATE:.9f},{levels & 1},{levels >> 1}"


def sample_csv_lines(transfers: Transfers) -> Iterator[str]:
    yield "; Channels (2/8): SCL, SDA\n; Samplerate: 4 MHz\nlogic,logic"
    for block in samples(transfers):
        yield "\n".join(("0,0", "1,0", "0,1", "1,1")[levels] for levels in block)


def timed(transfers: Transfers) -> Iterator[tuple[float, float, bytes]]:
    """(start, a byte's duration, data), in seconds."""
    for number, data in enumerate(transfers):
        yield number * 1e-3, 9 * SAMPLES_A_BIT / RATE, data


def logic1_lines(transfers: Transfers) -> Iterator[str]:
    yield "Time [s], Analyzer Name, Decoded Protocol Result"
    for start, step, data in timed(transfers):
        yield f"{start:.9f},I2C,Setup Write to [0x{ADDRESS << 1:02X}] + ACK"
        for i, value in enumerate(data, 1):
            yield f"{start + i * step:.9f},I2C,0x{value:02X} + ACK"


def logic2_lines(transfers: Transfers) -> Iterator[str]:
    yield 'name,type,start_time,duration,"ack","address","read","data"'
    for start, step, data in timed(transfers):
        yield f'"I2C","start",{start:.9f},2e-07,,,,'
        yield f'"I2C","address",{start + 2e-6:.9f},2e-05,true,0x{ADDRESS:02X},false,'
        for i, value in enumerate(data, 1):
            yield f'"I2C","data",{start + 2e-6 + i * step:.9f},2e-05,true,,,0x{value:02X}'
        yield f'"I2C","stop",{start + 4e-6 + (len(data) + 1) * step:.9f},2e-07,,,,'


HEADER = {"segsim": 1, "chip": "aip16c22", "clock": "360kHz"}


def steps(transfers: Transfers) -> list[dict[str, object]]:
    writes: list[dict[str, object]] = [{"i2c": ADDRESS, "write": each.hex(" ")} for each in transfers]
    return [{"wait": "2ms"}, *writes]


def jsonl_lines(transfers: Transfers) -> Iterator[str]:
    return map(json.dumps, [HEADER, *steps(transfers)])


def json_lines(transfers: Transfers) -> Iterator[str]:
    yield json.dumps({**HEADER, "steps": steps(transfers)})


Writer = Callable[[Path, Transfers], None]


def text_writer(lines: Callable[[Transfers], Iterator[str]]) -> Writer:
    def write(path: Path, transfers: Transfers) -> None:
        with path.open("w") as file:
            file.writelines(line + "\n" for line in lines(transfers))

    return write


FORMATS: dict[str, Writer] = {
    "sigrok .sr": write_sr,
    "Saleae .sal": write_sal,
    "VCD": text_writer(vcd_lines),
    "CSV, a row a change": text_writer(csv_lines),
    "CSV, a row a sample": text_writer(sample_csv_lines),
    "Logic 1 decoded": text_writer(logic1_lines),
    "Logic 2 table": text_writer(logic2_lines),
    "JSON Lines": text_writer(jsonl_lines),
    "JSON (held whole)": text_writer(json_lines),
}
