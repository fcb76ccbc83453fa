import { isAbsolute, relative, sep } from "node:path";

/** The path that leads to a file from a folder, with forward slashes. */
export function pathFrom(folder: string, file: string): string {
  return relative(folder, file).split(sep).join("/") || ".";
}

/** Whether a path is the folder or lies below it. Symbolic links are not followed. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
