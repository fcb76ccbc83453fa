"""oslo.messaging's side of bench/rpc.js: `server|client URL NAME`."""
import json
import logging
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import oslo_messaging
from oslo_config import cfg


class Echo:
    def echo(self, context, value):
        return value


def serve(transport, target):
    server = oslo_messaging.get_rpc_server(transport, target, [Echo()],
                                           executor="threading")
    server.start()
    print("{}", flush=True)
    sys.stdin.read()
    server.stop()
    server.wait()


def drive(transport, target):
    """Answers each job on the input with the calls made in a second."""
    client = oslo_messaging.get_rpc_client(transport, target(server=None))

    def work(until, context, value):
        calls = 0
        while time.monotonic() < until:
            if client.call(context, "echo", value=value) != value:
                raise ValueError("The echo differs.")
            calls += 1
        return calls

    queue = transport._driver._get_reply_q()
    print(json.dumps({"replyQueue": queue}), flush=True)
    for job in map(json.loads, sys.stdin):
        start = time.monotonic()
        args = start + job["seconds"], job["context"], job["value"]
        with ThreadPoolExecutor(job["inFlight"]) as pool:
            counts = [pool.submit(work, *args) for _ in range(job["inFlight"])]
        calls = sum(count.result() for count in counts)
        rate = calls / (time.monotonic() - start)
        print(json.dumps({"rate": rate}), flush=True)


def main(role, url, name):
    # It warns of a leak whenever more than ten calls are in flight.
    logging.disable(logging.WARNING)
    # By default an idle thread for metrics delays the exit by 10 s.
    cfg.CONF.set_override("metrics_thread_stop_timeout", 1,
                          "oslo_messaging_metrics")
    transport = oslo_messaging.get_rpc_transport(cfg.CONF, url)
    target = oslo_messaging.Target(exchange=name, topic=name, server="bench")
    {"server": serve, "client": drive}[role](transport, target)
    transport.cleanup()


if __name__ == "__main__":
    main(*sys.argv[1:])
