"""Quota: each seed goes to the group with the fewest seeds for its size,
and within that group to the node with the most neighbours not yet covered."""

import json
import sys

# What a neighbour is still worth once a seed is next to it. Try 0.9, or 0.
DISCOUNT = 0.5

problem = json.load(sys.stdin)
groups = problem["groups"]

# Dicts keep their order. Sets do not, and would give other seeds on each run.
neighbours = {node: {} for node in problem["nodes"]}
for members in problem["hyperedges"]:
    for node in members:
        neighbours[node].update(dict.fromkeys(members))

worth = dict.fromkeys(problem["nodes"], 1.0)
seeds = []
while len(seeds) < problem["budget"]:
    open_groups = [members for members in groups.values() if any(node not in seeds for node in members)]
    neediest = min(
        open_groups or [problem["nodes"]],
        key=lambda members: (sum(node in seeds for node in members) + 0.5) / len(members),
    )
    seed = max(
        (node for node in neediest if node not in seeds),
        key=lambda node: sum(worth[other] for other in neighbours[node]),
    )
    seeds.append(seed)
    for other in neighbours[seed]:
        worth[other] *= DISCOUNT

print("\n".join(seeds))
