import { randomBytes } from "node:crypto";
import { mapValues } from "../../../../src/parser/json.js";
import { createDriver, type Driver } from "../../../../src/reference/messaging/index.js";
import type { SystemFactory } from "../system.js";
import { metricsOperations } from "./metrics.js";
import { notificationOperations } from "./notifications.js";
import { rpcOperations } from "./rpc.js";
import { Scene } from "./scene.js";
import { serviceOperations } from "./services.js";
import { wireOperations } from "./wire.js";

const operations: Record<string, (scene: Scene, params: never) => unknown> = {
  ...serviceOperations,
  ...wireOperations,
  ...rpcOperations,
  ...notificationOperations,
  ...metricsOperations,
};

/** RPC, notifications and metrics, which share a broker. */
export const messaging: SystemFactory = (environment) => {
  const url = environment.SPECPROOF_TRANSPORT_URL || "memory://";
  let broker: Driver | undefined;
  let scene: Scene | undefined;
  // Closing may come in the middle of a reset, and must wait for it.
  let ending: Promise<void> | undefined;

  const current = (): Scene => {
    // A broker that is not there should fail a case at once, and say so.
    broker ??= createDriver(url, { rabbit: { retries: 2 } });
    scene ??= new Scene(url, broker, `specproof-${randomBytes(6).toString("hex")}.`);
    return scene;
  };
  const reset = async (): Promise<void> => {
    ending = scene?.end() ?? ending;
    scene = undefined;
    await ending?.finally(() => {
      ending = undefined;
    });
  };
  return {
    operations: mapValues(operations, (operation) => (params: never) => operation(current(), params)),
    reset,
    close: () => reset().finally(() => broker?.close()),
  };
};
