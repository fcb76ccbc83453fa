"""oslo.messaging's side of bench/rpc.js: `server URL NAME` or `client URL NAME`."""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import oslo_messaging
from oslo_config import cfg


class Echo:
    def echo(self, context, value):
        return value


def serve(transport, target):
    server = oslo_messaging.get_rpc_server(transport, target, [Echo()], executor="threading")
    server.start()
    print("{}", flush=True)
    sys.stdin.read()
    server.stop()
    server.wait()


def drive(transport, target):
    """Answers each line, {inFlight, seconds, context, value}, with the calls made each second."""
    client = oslo_messaging.get_rpc_client(transport, target(server=None))

    def work(job, until):
        calls = 0
        while time.monotonic() < until:
            if client.call(job["context"], "echo", value=job["value"]) != job["value"]:
                raise ValueError("The echo differs.")
            calls += 1
        return calls

    print(json.dumps({"replyQueue": transport._driver._get_reply_q()}), flush=True)
    for job in map(json.loads, sys.stdin):
        start = time.monotonic()
        with ThreadPoolExecutor(job["inFlight"]) as pool:
            counts = [pool.submit(work, job, start + job["seconds"]) for _ in range(job["inFlight"])]
        rate = sum(count.result() for count in counts) / (time.monotonic() - start)
        print(json.dumps({"rate": rate}), flush=True)


def main(role, url, name):
    conf = cfg.CONF
    transport = oslo_messaging.get_rpc_transport(conf, url)
    # By default an idle thread for metrics delays the exit by 10 s.
    conf.set_override("metrics_thread_stop_timeout", 1, "oslo_messaging_metrics")
    target = oslo_messaging.Target(exchange=name, topic=name, server="bench")
    {"server": serve, "client": drive}[role](transport, target)
    transport.cleanup()


if __name__ == "__main__":
    main(*sys.argv[1:])
