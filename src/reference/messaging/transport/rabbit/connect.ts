import { readFileSync } from "node:fs";
import { Socket } from "node:net";
import type { ChannelModel } from "amqplib";
import { importOptional } from "../../../optional.js";
import { toError } from "../../../thrown.js";
import { MessageDeliveryFailure } from "../../errors.js";
import type { TransportHost } from "../url.js";
import type { RabbitOptions } from "./options.js";

const HANDSHAKE_TIMEOUT = 10_000;

/** AMQP's ACCESS_REFUSED, RESOURCE_LOCKED, PRECONDITION_FAILED and NOT_ALLOWED. */
const REFUSALS: unknown[] = [403, 405, 406, 530];
/** How amqplib words a refused login and a missing virtual host, for which it sets no code. */
const REFUSED_HANDSHAKE = /ACCESS.REFUSED|got <ConnectionClose/;
const REFUSED_CERTIFICATE = /CERT|^UNABLE_TO_|^ERR_OSSL|^ERR_SSL|^E(NOENT|ACCES|ISDIR)$/;

/** Whether trying again is pointless: the broker, or amqplib, has understood the request and said no. */
export function isRefusal(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (error instanceof RangeError || isRefusal(error.cause)) return true;
  const code = "code" in error ? error.code : undefined;
  if (code === "ERR_MODULE_NOT_FOUND" || REFUSALS.includes(code)) return true;
  return REFUSED_HANDSHAKE.test(error.message) || REFUSED_CERTIFICATE.test(String(code));
}

/**
 * amqplib writes each frame by itself, and with Nagle's algorithm off each is a system call, a packet and a wake-up
 * of the broker. Corking sends all the frames of one turn of the event loop together.
 */
function coalesceWrites(socket: Socket): void {
  const write = socket.write.bind(socket);
  socket.write = (chunk: Uint8Array | string) => {
    if (socket.writableCorked === 0) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    return write(chunk);
  };
}

/** Opens one connection. Aborting the signal destroys its socket, whenever that happens. */
export async function connect(
  { hostname, port = 5672, username, password }: TransportHost,
  virtualHost: string,
  { tls, caFile, certFile, keyFile, heartbeat = 60_000 }: RabbitOptions,
  signal: AbortSignal,
): Promise<ChannelModel> {
  const amqp = await importOptional("amqplib", "The RabbitMQ transport", () => import("amqplib"));
  const address = {
    protocol: tls ? "amqps" : "amqp",
    hostname: hostname || "localhost",
    port,
    username,
    password,
    vhost: encodeURIComponent(virtualHost),
    heartbeat: Math.ceil(heartbeat / 1000),
  };
  try {
    const [ca, cert, key] = [caFile, certFile, keyFile].map((file) => (tls && file ? readFileSync(file) : undefined));
    const socketOptions = { ca, cert, key, noDelay: true, timeout: HANDSHAKE_TIMEOUT, signal };
    const model = await amqp.connect(address, socketOptions);
    // Each error is followed by "close", which carries it too.
    model.on("error", () => {});
    if ("stream" in model.connection && model.connection.stream instanceof Socket) {
      coalesceWrites(model.connection.stream);
    }
    return model;
  } catch (thrown) {
    const cause = toError(thrown);
    const reason = cause.message.includes("got <ConnectionClose")
      ? `the virtual host "${virtualHost}" does not exist, or is closed to this user`
      : cause.message || ("code" in cause && cause.code);
    throw new MessageDeliveryFailure(`Cannot connect to RabbitMQ at ${address.hostname}:${port}: ${reason}`, { cause });
  }
}
