"""The conformance adapter for python-ndn.

Each file in operations/ has a dict OPERATIONS, from an operation's name to a function that takes the request's input
and returns the output. What it raises is the reply's error, except NotImplementedError, which means "unsupported".
"""
import json
import sys
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE))
OPERATIONS = {
    op: handler
    for file in sorted(HERE.glob("operations/*.py"))
    for op, handler in import_module(f"operations.{file.stem}").OPERATIONS.items()
}


def answer(line):
    try:
        request = json.loads(line)
        if request["op"] not in OPERATIONS:
            raise NotImplementedError
        return {"output": OPERATIONS[request["op"]](request["input"])}
    except NotImplementedError:
        return {"unsupported": True}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


for request_line in sys.stdin.buffer:
    print(json.dumps(answer(request_line)), flush=True)
