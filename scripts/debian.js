import { execFileSync, spawnSync } from "node:child_process";

function isInstalled(name) {
  const { stdout } = spawnSync("dpkg-query", ["--status", name], { encoding: "utf8" });
  return /^Status: install ok installed$/m.test(stdout ?? "");
}

/** Installs those of Debian's packages that are missing, through sudo for a user who is not root. */
export function installPackages(names) {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  if (spawnSync("apt-get", ["--version"]).error) throw new Error(`This needs Debian 12, with ${missing.join(", ")}.`);
  console.error(`Installing ${missing.join(", ")}`);
  const [program, ...prefix] = [...(process.getuid() === 0 ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive"];
  const apt = (...args) =>
    execFileSync(program, [...prefix, "apt-get", "-qq", ...args], { stdio: ["inherit", "ignore", 2] });
  apt("update");
  apt("install", "--yes", "--no-install-recommends", ...missing);
}
