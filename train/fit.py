"""Fits one forest with LightGBM. Usage: fit.py FOLDER JOB, where fit.ts has written the data and JOB.json."""

import json
import sys
from pathlib import Path

import lightgbm
import numpy as np


def choice_objective(sizes, is_right, weights):
    """A softmax over each decision's alternatives and "none", which scores 0. Any right alternative will do."""
    starts = np.concatenate([[0], np.cumsum(sizes)[:-1]])
    row_weights = np.repeat(weights, sizes)

    def objective(scores, _data):
        odds = np.exp(np.clip(scores, -30, 30))
        chance = odds / np.repeat(1 + np.add.reduceat(odds, starts), sizes)
        right_odds = odds * is_right
        target = right_odds / np.repeat(np.maximum(np.add.reduceat(right_odds, starts), 1e-30), sizes)
        return row_weights * (chance - target), row_weights * np.maximum(chance * (1 - chance), 1e-6)

    return objective


def shortened(threshold):
    """LightGBM splits just under and just over 0, and rounding must not move 0 to the other side."""
    return -0.00001 if -0.0001 < threshold < 0 else round(threshold, 4)


def flatten(root):
    """The form that shared/extraction/trained/trees.ts reads."""
    nodes, leaves = [], []

    def visit(node):
        if "leaf_value" in node:
            leaves.append(round(node["leaf_value"], 3))
            return ~(len(leaves) - 1)
        at = len(nodes)
        nodes.extend([node["split_feature"], shortened(node["threshold"]), 0, 0])
        nodes[at + 2] = visit(node["left_child"])
        nodes[at + 3] = visit(node["right_child"])
        return at // 4

    visit(root)
    return {"nodes": nodes, "leaves": leaves}


def main(folder, name):
    job = json.loads((folder / f"{name}.json").read_text())
    values = np.memmap(folder / "values", np.float32, "r").reshape(-1, len(job["features"]))
    sizes = np.fromfile(folder / "sizes", np.int32)
    weights = np.array(job["weights"])
    rows = np.repeat(weights > 0, sizes)
    is_right = np.fromfile(folder / "right", np.uint8)[rows]
    parameters = {
        "objective": choice_objective(sizes[weights > 0], is_right, weights[weights > 0]),
        "monotone_constraints": job["trends"],
        "use_missing": False,
        "max_bin": 31,
        "force_row_wise": True,
        # One thread and a seed make the same trees from the same data.
        "num_threads": 1,
        "deterministic": True,
        "seed": 1,
        "verbosity": -1,
        **job["parameters"],
    }
    model = lightgbm.train(parameters, lightgbm.Dataset(values[rows], is_right))
    trees = [flatten(tree["tree_structure"]) for tree in model.dump_model()["tree_info"]]
    # The product's own reading of the trees must agree with these.
    sample = values[:: max(1, len(values) // 200)]
    scores = model.predict(sample, raw_score=True).tolist()
    (folder / f"{name}.sample").write_text(json.dumps(list(zip(sample.tolist(), scores))))
    (folder / f"{name}.forest").write_text(json.dumps({"features": job["features"], "trees": trees}))


main(Path(sys.argv[1]), sys.argv[2])
