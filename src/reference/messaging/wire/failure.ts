import { MalformedMessage, RemoteError, ServiceError, type ServiceErrorClass } from "../errors.js";
import { isRecord, writeJson } from "./json.js";
import { optionalText, readMessage } from "./message.js";

const BUILTINS = "builtins";

/** The exceptions of Python's own module that a service may raise. Clients always rebuild these. */
const BUILTIN_TYPES = new Set(
  `Exception ArithmeticError AssertionError AttributeError BlockingIOError BrokenPipeError BufferError
  ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError ConnectionResetError EOFError
  FileExistsError FileNotFoundError FloatingPointError ImportError IndexError InterruptedError IsADirectoryError
  KeyError LookupError MemoryError ModuleNotFoundError NameError NotADirectoryError NotImplementedError OSError
  OverflowError PermissionError ProcessLookupError RecursionError ReferenceError RuntimeError StopIteration
  SyntaxError SystemError TimeoutError TypeError UnboundLocalError UnicodeError ValueError ZeroDivisionError`.split(
    /\s+/,
  ),
);

function identify(error: Error): { class: string; module: string } {
  if (error instanceof ServiceError) return { class: error.name, module: error.module };
  const name = error.name === "Error" ? error.constructor.name : error.name;
  if (name === "Error") return { class: "Exception", module: BUILTINS };
  return { class: name, module: BUILTIN_TYPES.has(name) ? BUILTINS : "javascript" };
}

/** The `failure` of a reply. */
export function writeFailure(error: Error): string {
  const { message, stack = "" } = error;
  const failure = { ...identify(error), message, tb: [`${stack}\n`], args: [message] };
  try {
    return writeJson({ ...failure, kwargs: error instanceof ServiceError ? error.details : {} });
  } catch {
    // Details that are not JSON data must not cost the caller the error itself.
    return writeJson({ ...failure, kwargs: {} });
  }
}

/** The error that a reply's `failure` stands for. No class is made but a built-in one or one of those allowed. */
export function readFailure(text: unknown, allowed: readonly ServiceErrorClass[]): Error {
  if (typeof text !== "string") return new MalformedMessage('The "failure" of a reply is not a string.');
  const failure = readMessage(text);
  const type = optionalText(failure, "class") ?? "Exception";
  const module = optionalText(failure, "module");
  const message = optionalText(failure, "message") ?? "";
  const traceback = Array.isArray(failure.tb) ? failure.tb.map(String) : [];
  const details = isRecord(failure.kwargs) ? failure.kwargs : {};

  const Allowed = allowed.find((candidate) => candidate.module === module && candidate.type === type);
  // Python 2 called its own module "exceptions".
  const builtin = (module === BUILTINS || module === "exceptions") && BUILTIN_TYPES.has(type);
  let error: Error = new RemoteError(type, message, traceback);
  if (Allowed) error = new Allowed(message, details);
  else if (builtin) error = new ServiceError(BUILTINS, type, message, details);
  error.stack += `\nOn the server:\n${traceback.join("")}`;
  return error;
}
