import { CommandLineExit, runGenerator, runValidator } from "../../../../src/reference/config/index.js";
import { type Operation, OperationError } from "../../../adapter.js";
import type { SystemFactory } from "../system.js";
import { FileServer } from "./file-server.js";
import { Folder } from "./folder.js";
import { operations } from "./operations.js";
import { Scene } from "./scene.js";

export const config: SystemFactory = () => {
  const server = new FileServer();
  let made: Folder | undefined;
  let current: Scene | undefined;

  /** Runs one operation, and keeps the folder's name out of its result and its error. */
  async function inScene<T>(act: (scene: Scene) => T | Promise<T>): Promise<T> {
    made ??= new Folder();
    const folder = made;
    current ??= new Scene(folder, server);
    try {
      return folder.hideIn(await act(current)) as T;
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const data = error instanceof CommandLineExit ? { status: error.status } : {};
      throw new OperationError(error.name, String(folder.hideIn(error.message)), data);
    }
  }

  const bound = Object.entries(operations).map(([name, operation]): [string, Operation] => [
    `config.${name}`,
    (params) => inScene((scene) => operation(scene, params)),
  ]);
  return {
    operations: {
      ...Object.fromEntries(bound),
      "config.serve": ({ name, ...page }: { name: string; text?: string; status?: number }) => server.serve(name, page),
    },
    commands: {
      "oslo-config-generator": (args) => inScene((scene) => runGenerator(args, scene.toolSettings)),
      "oslo-config-validator": (args) => inScene((scene) => runValidator(args, scene.toolSettings)),
    },
    reset() {
      made?.empty();
      current = undefined;
      server.reset();
    },
    close() {
      made?.remove();
      server.close();
    },
  };
};
