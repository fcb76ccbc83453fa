"""The adapter between specs/stack.rst and an implementation.

Replace the list with calls into your own code. Print logs to standard error:
standard output is for answers.
"""
import json
import sys
from typing import Callable, Dict, List

items: List[object] = []


class EmptyStack(Exception):
    pass


def push(item: object) -> int:
    items.append(item)
    return len(items)


def pop() -> object:
    if not items:
        raise EmptyStack("There is nothing to pop.")
    return items.pop()


OPERATIONS: Dict[str, Callable[..., object]] = {
    "stack.push": push,
    "stack.pop": pop,
}


def initialize(protocol: int) -> object:
    return {"name": "my-stack", "version": "0.1.0",
            "operations": list(OPERATIONS)}


METHODS: Dict[str, Callable[..., object]] = {
    **OPERATIONS, "initialize": initialize, "reset": items.clear}

for line in sys.stdin.buffer:
    request = json.loads(line)
    reply = {"jsonrpc": "2.0", "id": request["id"]}
    try:
        method = METHODS[request["method"]]
        reply["result"] = method(**request.get("params", {}))
    except Exception as error:
        reply["error"] = {"code": 1, "message": str(error),
                          "data": {"type": type(error).__name__}}
    print(json.dumps(reply), flush=True)
