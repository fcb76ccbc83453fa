import { isJsonObject, type Json, parseJson, stringifyJson } from "../../../../src/parser/json.js";
import { type Delivery, type Exchange, JSON_PROPERTIES } from "../../../../src/reference/messaging/transport/driver.js";
import { Journal } from "./journal.js";
import type { Scene } from "./scene.js";

// These operations are a peer on the wire, so they share nothing with the reference's own reading and writing.

interface Place {
  exchange?: string;
  key?: string;
  fanout?: boolean;
}

interface RawMessage extends Place {
  to?: string;
  message?: Json;
  envelope?: string | null;
  text?: string;
}

function exchangeOf({ exchange = "openstack", fanout }: Place): Exchange {
  return { name: exchange, type: fanout ? "fanout" : "topic" };
}

async function declare(scene: Scene, { queue, ...place }: Place & { queue: string }): Promise<string> {
  const bindings = place.key === undefined ? [] : [{ exchange: exchangeOf(place), key: place.key }];
  const consumer = await scene.wire.consume({ queues: [{ name: queue, bindings }], prefetch: 1, receive() {} });
  await consumer.close();
  return queue;
}

function publish(scene: Scene, { to, message, envelope = "2.0", text, ...place }: RawMessage): Promise<void> {
  const outer = envelope === null ? message : { "oslo.version": envelope, "oslo.message": stringifyJson(message) };
  const route = to === undefined ? { exchange: exchangeOf(place), key: place.key ?? "" } : { key: to };
  return scene.wire.publish({ route, body: text ?? stringifyJson(outer), properties: JSON_PROPERTIES });
}

function describe({ body, properties }: Delivery): object {
  const outer = parseJson(body);
  const { "oslo.version": envelope = null, "oslo.message": inner } = isJsonObject(outer) ? outer : {};
  return {
    envelope,
    message: typeof inner === "string" ? parseJson(inner) : outer,
    properties: {
      content_type: properties.contentType,
      content_encoding: properties.contentEncoding,
      delivery_mode: properties.deliveryMode,
      expiration: properties.expiration ?? null,
    },
  };
}

async function take(scene: Scene, { queue }: { queue: string }): Promise<object | undefined> {
  const taken = new Journal<Delivery>();
  const receive = (delivery: Delivery): void => taken.add(delivery);
  const consumer = await scene.wire.consume({ queues: [{ name: queue, bindings: [] }], prefetch: 1, receive });
  const [delivery] = await taken.wait(1);
  await consumer.cancel();
  delivery?.acknowledge();
  await consumer.close();
  return delivery && describe(delivery);
}

export const wireOperations = { "messaging.declare": declare, "messaging.publish": publish, "messaging.take": take };
