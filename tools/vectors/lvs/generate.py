"""Prints lvs.check.json, with python-ndn's answers. generate.js runs it with the pinned python-ndn."""

import json
import sys
from importlib.metadata import version
from pathlib import Path

HERE = Path(__file__).parent
sys.path[:0] = [str(HERE), str(HERE.parent.parent / "adapters/python-ndn")]

from ndn.app_support.light_versec import compile_lvs
from operations.lvs import check
from pairs import make_pairs
from refused import DAMAGE, SOUND, TEXTS

PAIRS_PER_SCHEMA = 50


def answered(case_id, given):
    return {"id": case_id, "input": given, "expect": {"output": check(given)}}


def refused(case_id, source):
    given = {**source, "pairs": []}
    try:
        check(given)
    except Exception:
        return {"id": case_id, "input": given, "expect": {"error": True}}
    raise SystemExit(f"python-ndn loads {case_id}")


def cases():
    for file in sorted(HERE.glob("schemas/*.lvs")):
        text = file.read_text(encoding="utf-8")
        model = compile_lvs(text)
        pairs = make_pairs(model, file.stem, PAIRS_PER_SCHEMA)
        yield answered(f"{file.stem}, from text", {"schema": text, "pairs": pairs})
        yield answered(f"{file.stem}, from binary", {"model": model.encode().hex(), "pairs": pairs})
    for fault, text in TEXTS.items():
        yield refused(f"a schema with {fault}", {"schema": text})
    check({"schema": SOUND, "pairs": []})
    for fault, damage in DAMAGE.items():
        model = compile_lvs(SOUND)
        damage(model)
        yield refused(f"a model with {fault}", {"model": model.encode().hex()})


head = {"op": "lvs.check", "source": f"python-ndn {version('python-ndn')}", "command": "node tools/vectors/lvs/generate.js"}
body = ",\n".join(json.dumps(case) for case in cases())
print(f'{json.dumps(head)[:-1]}, "cases": [\n{body}\n]}}')
