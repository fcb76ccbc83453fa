/** Imports a client that the package does not install by itself, or says which package to install. */
export async function importOptional<T>(name: string, purpose: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    if (!(cause instanceof Error && "code" in cause && cause.code === "ERR_MODULE_NOT_FOUND")) throw cause;
    throw new Error(`${purpose} needs the package "${name}". Install it with: npm install ${name}`, { cause });
  }
}
