"""The cart and pole over version 2 of the scorer protocol, for BenchmarkPipe.

With "alone", it prints the microseconds that a tick takes with no pipe and no JSON.
Otherwise it writes to the named file how many lines and ticks it has served.
"""

import json
import math
import random
import sys
import time
from collections import defaultdict


class CartPole:
    def reset(self, start: int) -> list[float]:
        draw = random.Random(start).uniform
        self.state = [draw(-most, most) for most in (1, 0.5, 0.1, 0.3)]
        self.left = 200
        return self.state

    def step(self, push: float) -> tuple[list[float], int, bool]:
        position, speed, angle, spin = self.state
        sin, cos = math.sin(angle), math.cos(angle)
        drive = ((10 if push > 0 else -10) + 0.05 * spin * spin * sin) / 1.1
        turning = (9.8 * sin - cos * drive) / (2 / 3 - cos * cos / 22)
        position += 0.02 * speed
        angle += 0.02 * spin
        self.state = [position, speed + 0.02 * (drive - turning * cos / 22), angle, spin + 0.02 * turning]
        if abs(position) > 2.4 or abs(angle) > 0.21:
            return self.state, self.left, True
        self.left -= 1
        return self.state, 0, False


def alone() -> None:
    world, ticks, began = CartPole(), 0, time.process_time()
    for start in range(10_000):
        world.reset(start)
        ticks += 2
        while not world.step(1)[2]:
            ticks += 1
    print(1e6 * (time.process_time() - began) / ticks)


def serve(path: str) -> None:
    worlds: dict[int, CartPole] = defaultdict(CartPole)
    lines = ticks = 0
    print(json.dumps({"protocol": 2}), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        resets = [worlds[slot].reset(start) for slot, start in request["reset"]]
        steps = [worlds[slot].step(*actions) for slot, actions in request["step"]]
        print(json.dumps({"reset": resets, "step": steps}), flush=True)
        lines += 1
        ticks += len(resets) + len(steps)
    with open(path, "w") as counts:
        print(lines, ticks, file=counts)


if sys.argv[1] == "alone":
    alone()
else:
    serve(sys.argv[1])
