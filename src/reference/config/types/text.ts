import {
  badDeclaration,
  type Choices,
  checkLength,
  InvalidValue,
  listChoices,
  notAChoice,
  type ValueType,
} from "./value-type.js";

interface StringSettings<Value extends string> {
  choices?: Choices<Value>;
  /** Must be found somewhere in the value; anchor it to match the whole. */
  pattern?: RegExp;
  /** Applies to `choices` and `pattern`. The value keeps the case that it was written in. */
  ignoreCase?: boolean;
  maxLength?: number;
  /** Takes off a pair of quotes, so that an item of a list can hold a comma. */
  quotes?: boolean;
}

function unquote(text: string): string {
  const [first] = text;
  if (first !== '"' && first !== "'") return text;
  if (text.length === 1 || !text.endsWith(first)) throw new InvalidValue("a quote is not closed");
  return text.slice(1, -1);
}

/** Text. With `choices`, its type is their union. */
export function string<const Value extends string>(
  settings: StringSettings<Value> & { choices: Choices<Value>; ignoreCase?: false },
): ValueType<Value>;
export function string(settings?: StringSettings<string>): ValueType<string>;
export function string(settings: StringSettings<string> = {}): ValueType<string> {
  const { pattern, ignoreCase, maxLength, quotes } = settings;
  const choices = listChoices(settings.choices);
  if (choices && pattern) throw badDeclaration("A string takes choices or a pattern, not both.");
  const search = pattern && ignoreCase && !pattern.ignoreCase ? new RegExp(pattern, `${pattern.flags}i`) : pattern;
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  return {
    name: "string value",
    choices,
    settings: { pattern: search?.toString(), ignoreCase, maxLength, quotes },
    parse(value) {
      const text = quotes ? unquote(String(value)) : String(value);
      checkLength(text, maxLength);
      if (search && text.search(search) < 0) throw new InvalidValue(`it does not match ${search}`);
      if (choices && !choices.some((choice) => fold(String(choice.value)) === fold(text))) throw notAChoice(choices);
      return text;
    },
    format: String,
  };
}

/** `true`, `yes`, `on` or `1`, and their opposites, in any case. */
export function boolean(): ValueType<boolean> {
  return {
    name: "boolean value",
    parse(value) {
      if (/^(true|yes|on|1)$/i.test(String(value))) return true;
      if (/^(false|no|off|0)$/i.test(String(value))) return false;
      throw new InvalidValue("it must be true or false");
    },
    format: String,
    interpolate: (value) => (value ? "True" : "False"),
  };
}

/** A type of your own. `parse` gets the operator's text, and throws if it is not valid. */
export function custom<T>(type: { name?: string; parse(text: string): T; format?(value: T): string }): ValueType<T> {
  const { name = "unknown value", parse, format = String } = type;
  // What is not text came from the program, where the compiler has checked it.
  return {
    name,
    parse: (value) => (typeof value === "string" ? parse(value) : (value as T)),
    format: (value) => (typeof value === "string" ? value : format(value as T)),
  };
}
