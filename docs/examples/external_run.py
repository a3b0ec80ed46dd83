"""A local search that an arplab server evaluates and records. Usage: python3 external_run.py [INSTANCE]"""

import json
import os
import random
import sys
import time
import urllib.error
import urllib.request

URL = os.environ.get("ARPLAB_URL", "http://127.0.0.1:4000")
TOKEN = os.environ.get("ARPLAB_TOKEN")


def call(query: str, **variables: object) -> dict:
    headers = {"Content-Type": "application/json", **({"Authorization": f"Bearer {TOKEN}"} if TOKEN else {})}
    request = urllib.request.Request(f"{URL}/graphql", json.dumps({"query": query, "variables": variables}).encode(), headers)
    for pause_seconds in (1, 5, 20, None):
        try:
            answer = json.load(urllib.request.urlopen(request, timeout=60))
            break
        except urllib.error.HTTPError as refusal:
            answer = json.load(refusal)
            break
        except OSError:  # Sending again is safe: a requestId is charged once.
            if pause_seconds is None:
                raise
            time.sleep(pause_seconds)
    if "errors" in answer:
        sys.exit(answer["errors"][0]["message"])
    return next(iter(answer["data"].values()))


experiment = call('mutation { createExternalExperiment(input: {name: "Swaps in Python", budget: 100}) { id } }')
run = call(
    "mutation ($input: OpenExternalRunInput!) { openExternalRun(input: $input) { id instance { size } } }",
    input={"experiment": experiment["id"], "instance": (sys.argv[1:] or ["demo:20_42"])[0], "algorithm": "Swaps", "seed": 1},
)

random.seed(1)
size = run["instance"]["size"]
best, best_value, remaining, step = random.sample(range(size), size), float("inf"), 1, 0
while remaining > 0:
    trial, step = best.copy(), step + 1
    i, j = random.randrange(size), random.randrange(size)
    trial[i], trial[j] = trial[j], trial[i]
    answer = call(
        """mutation ($run: ID!, $id: String!, $tours: [[Int!]!]!) {
             evaluateTours(run: $run, requestId: $id, tours: $tours) { values remaining } }""",
        run=run["id"], id=str(step), tours=[trial],
    )
    remaining = answer["remaining"]
    if answer["values"][0] < best_value:
        best, best_value = trial, answer["values"][0]

print(f"run {run['id']}: {best_value}")
