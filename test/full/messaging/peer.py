"""A service on oslo.messaging: `peer.py URL NAME`.

Each line of input is a command, and gets a line of output.
"""

import json
import logging
import os
import queue
import sys
import time

import oslo_messaging
from oslo_config import cfg
from oslo_versionedobjects import base, fields

URL, NAME = sys.argv[1:]
SERIALIZER = base.VersionedObjectSerializer()
events = queue.Queue()
services = []


class VolumeNotFound(Exception):
    def __init__(self, message, **kwargs):
        super().__init__(message)
        self.kwargs = kwargs


@base.VersionedObjectRegistry.register
class Volume(base.VersionedObject):
    VERSION = "1.1"
    fields = {"size": fields.IntegerField(), "made": fields.DateTimeField()}


class Endpoint:
    target = oslo_messaging.Target(version="2.1")

    def echo(self, context, value):
        return [value, context["user_id"]]

    def note(self, context, value):
        events.put(value)

    def fail(self, context, builtin):
        if builtin:
            raise ValueError("Too small.")
        raise VolumeNotFound("No volume 7.", code=404)

    def grow(self, context, volume):
        volume.size += 1
        return volume

    def dawdle(self, context, seconds):
        time.sleep(seconds)
        return "done"

    def info(self, context, publisher_id, event_type, payload, metadata):
        user = context["user_id"]
        events.put([user, publisher_id, event_type, payload.size])


def start(service):
    services.append(service)
    service.start()


def serve():
    target = oslo_messaging.Target(topic=NAME, server="b")
    start(oslo_messaging.get_rpc_server(
        rpc, target, [Endpoint()], "threading", SERIALIZER))


def listen():
    target = oslo_messaging.Target(topic=NAME)
    start(oslo_messaging.get_notification_listener(
        notifications, [target], [Endpoint()], "threading", SERIALIZER))


def send(kind, method, args, **options):
    target = oslo_messaging.Target(topic=NAME, version="2.0")
    client = oslo_messaging.get_rpc_client(rpc, target, serializer=SERIALIZER)
    if "volume" in args:
        args["volume"] = Volume(**args["volume"])
    call_or_cast = getattr(client.prepare(**options), kind)
    result = call_or_cast({"user_id": "py"}, method, **args)
    if isinstance(result, Volume):
        return {"size": result.size, "made": result.made.isoformat()}
    return result


def notify(driver):
    notifier = oslo_messaging.Notifier(
        notifications, "python", driver, SERIALIZER, topics=[NAME])
    notifier.info({"user_id": "py"}, driver, Volume(size=3))


def take():
    return events.get(timeout=60)


def reply_queue():
    return rpc._driver._get_reply_q()


logging.disable()
oslo_messaging.set_transport_defaults(control_exchange=NAME)
rpc = oslo_messaging.get_rpc_transport(
    cfg.CONF, URL, allowed_remote_exmods=["__main__"])
notifications = oslo_messaging.get_notification_transport(cfg.CONF, URL)
for command in map(json.loads, sys.stdin):
    try:
        answer = {"result": globals()[command.pop("do")](**command)}
    except Exception as error:
        answer = {"error": type(error).__name__, "message": str(error),
                  "kwargs": getattr(error, "kwargs", None)}
    print(json.dumps(answer), flush=True)
for service in services:
    service.stop()
    service.wait()
# The library's thread for metrics would hold up a normal exit.
os._exit(0)
