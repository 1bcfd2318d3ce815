"""Advisers who move a policy slider every few seconds, sending what the page sends."""

import json
import os
import random
import time
from pathlib import Path

import gevent
from locust import FastHttpUser, between, events, task

from frictionlab.solvers.core.wording import exact
from frictionlab.solvers.registry import MODELS

NEW_VALUES = 0.2
GIVE_UP_SECONDS = 60
draw = random.Random(0)
answers: list[dict] = []
# Positions that earlier users have been to, and to which later ones return.
visited: dict[str, list[float]] = {name: [] for name in MODELS}


class Adviser(FastHttpUser):
    wait_time = between(2, 5)

    def on_start(self) -> None:
        self.model = draw.choice(list(MODELS.values()))
        self.watcher = f"{draw.getrandbits(64):x}"

    @task
    def move_the_slider(self) -> None:
        lever, seen = self.model.lever, visited[self.model.id]
        if not seen or draw.random() < NEW_VALUES:
            seen.append(value := draw.uniform(lever.low, lever.high))
        else:
            value = draw.choice(seen)
        given = {lever.name: exact(value)}
        start, refused = time.monotonic(), False
        while (reply := self.ask(given))["state"] == "solving":
            refused |= bool(reply["pause"])
            if time.monotonic() - start > GIVE_UP_SECONDS:
                break
            gevent.sleep(reply["pause"])
        summary = reply.get("props", {}).get("summary", {}).get("children")
        answers.append(
            {
                "model": self.model.id,
                "given": given,
                "seconds": time.monotonic() - start,
                "refused": refused,
                "summary": summary if reply["state"] == "ready" else None,
            }
        )

    def ask(self, given: dict[str, str]) -> dict:
        request = {"watcher": self.watcher, "model": self.model.id, "given": given}
        request |= {"tab": "results", "width": 500, "held": {}, "explore": {}}
        body = {
            "output": "reply-results.data",
            "outputs": {"id": "reply-results", "property": "data"},
            "inputs": [{"id": "ask-results", "property": "data", "value": request}],
            "changedPropIds": ["ask-results.data"],
        }
        response = self.client.post("/_dash-update-component", json=body)
        if response.status_code != 200:
            return {"state": "error"}
        return response.json()["response"]["reply-results"]["data"]


@events.quitting.add_listener
def save(**_: object) -> None:
    Path(os.environ["LOAD_ANSWERS"]).write_text(json.dumps(answers))
