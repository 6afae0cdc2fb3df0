"""Drives a VK0256C through `segsim run -`, one JSON line each way."""

import json
import subprocess
from typing import Any

with subprocess.Popen(
    ["segsim", "run", "--chip", "vk0256c", "-"],
    stdin=subprocess.PIPE,
    stdout=subprocess.PIPE,
    text=True,
) as segsim:

    def step(**members: Any) -> dict[str, Any]:
        assert segsim.stdin and segsim.stdout
        print(json.dumps(members), file=segsim.stdin, flush=True)
        answer: dict[str, Any] = json.loads(segsim.stdout.readline())
        assert answer["ok"], answer
        return answer

    step(wait="2ms")
    step(address=0, write=[0] * 64)
    step(command="01 03")
    step(address=4, write="A 5")
    print("read back:", step(address=4, read=2)["read"])

raise SystemExit(segsim.returncode)
