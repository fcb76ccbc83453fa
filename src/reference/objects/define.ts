import { ProgrammingError } from "../updates/index.js";
import type { AnyClass, ClassCall, Definition, Remotable, VersionTable } from "./definition.js";
import { NotImplementedError } from "./errors.js";
import type { Field, Fields, ValueOf } from "./field.js";
import { type Context, VersionedObject } from "./object.js";
import type { ObjectRegistry } from "./registry.js";
import { callClassMethod, callMethod } from "./remote-call.js";
import { state } from "./state.js";
import { parseVersion } from "./version.js";

export type ValuesOf<F> = { -readonly [K in keyof F]: ValueOf<F[K]> };
type ReadOnlyNames<F> = { [K in keyof F]: F[K] extends Field<unknown, true> ? K : never }[keyof F];

/** The fields as properties. Reading one that is unset throws; ask `isSet`, or use `loadField`. */
export type Properties<F> = Omit<ValuesOf<F>, ReadOnlyNames<F>> & Readonly<Pick<ValuesOf<F>, ReadOnlyNames<F>>>;
export type ObjectWith<F> = VersionedObject<ValuesOf<F>> & Properties<F>;

type Signature<R> = R extends { run(target: never, ...args: infer A): infer Result } ? [A, Awaited<Result>] : never;
export type Methods<M> = { [K in keyof M]: (...args: Signature<M[K]>[0]) => Promise<Signature<M[K]>[1]> };
type ClassMethods<C, F, I> = {
  [K in keyof C]: (
    context: Context,
    ...args: Signature<C[K]>[0]
  ) => Promise<Signature<C[K]>[1] extends ObjectWith<F> ? I : Signature<C[K]>[1]>;
};

export type ObjectClass<F, M = None, C = None, I = ObjectWith<F> & Methods<M>> = {
  new (context?: Context, values?: Partial<ValuesOf<F>>): I;
  readonly definition: Definition<F, M, C>;
} & ClassMethods<C, F, I>;

export type None = Record<never, never>;
type MethodsFor<Target> = Record<string, Remotable<Target>>;

/** `All` is the class's own fields `F` with those that it inherits, and `I` is its objects. */
export interface ObjectOptions<F, All, I, M, C> {
  registry: ObjectRegistry;
  name: string;
  /** Raise it whenever the fields or the remotable methods change. The default is 1.0. */
  version?: string;
  fields: F;
  /** For each version, what undoes it in the wire form of the fields. Throw `UnsupportedObjectError` if nothing can. */
  backports?: Record<string, (data: NoInfer<{ [K in keyof All]?: unknown }>) => void>;
  /** For each field that holds objects, their version at each version of this class. */
  relationships?: NoInfer<{ [K in keyof All]?: VersionTable }>;
  /** Where `loadField` gets a field that is unset. */
  loaders?: NoInfer<{ [K in keyof All]?: (object: I) => ValueOf<All[K]> | Promise<ValueOf<All[K]>> }>;
  methods?: M & MethodsFor<NoInfer<I>>;
  classMethods?: C & MethodsFor<ClassCall<NoInfer<I>>>;
}

/** Defines and registers a class of versioned objects. `base` lends it fields, loaders, backports and methods. */
export function defineObject<F extends Fields, M = None, C = None, BF = None, BM = None, BC = None>(
  options: ObjectOptions<F, BF & F, ObjectWith<BF & F>, M, C> & { base?: { definition: Definition<BF, BM, BC> } },
): ObjectClass<BF & F, BM & M, BC & C> {
  return createClass(options.base ?? VersionedObject, options);
}

/** Classes are put together at run time, so the caller states the type of the result. */
export function createClass<T>(parent: object, options: object): T {
  const Parent = parent as AnyClass;
  const definition = inherit(Parent.definition, options as OwnDefinition);
  const { name, registry, fields, methods, classMethods } = definition;
  const type = class extends Parent {
    static override readonly definition = definition;
  };
  Object.defineProperty(type, "name", { value: name });

  const add = (target: object, key: string, inherited: object | undefined, property: PropertyDescriptor): void => {
    const taken = key in target || key === "requestContext";
    if (taken && !Object.hasOwn(inherited ?? {}, key)) throw new ProgrammingError(`In ${name}, "${key}" is taken.`);
    Object.defineProperty(target, key, property);
  };
  for (const key of Object.keys(fields)) add(type.prototype, key, Parent.definition?.fields, accessor(key));
  for (const [key, method] of Object.entries(methods)) {
    add(type.prototype, key, Parent.definition?.methods, {
      value(this: VersionedObject, ...args: unknown[]) {
        return callMethod(this, key, method, args);
      },
    });
  }
  for (const [key, method] of Object.entries(classMethods)) {
    add(type, key, Parent.definition?.classMethods, {
      value(this: AnyClass, context: Context, ...args: unknown[]) {
        return callClassMethod(this, context, key, method, args);
      },
    });
  }
  registry.register(type);
  return type as T;
}

type OwnDefinition = Partial<Definition> & Pick<Definition, "registry" | "name">;

function inherit(base: Definition | undefined, given: OwnDefinition): Definition {
  const { registry, name, version = base?.version ?? "1.0", childVersions = base?.childVersions } = given;
  const definition: Definition = {
    registry,
    name,
    version,
    childVersions,
    bases: base ? [base.name, ...base.bases] : [],
    fields: { ...base?.fields, ...given.fields },
    methods: { ...base?.methods, ...given.methods },
    classMethods: { ...base?.classMethods, ...given.classMethods },
    relationships: { ...base?.relationships, ...given.relationships },
    backports: { ...base?.backports, ...given.backports },
    loaders: { ...base?.loaders, ...given.loaders },
  };
  const tables = [childVersions, ...Object.values(definition.relationships)].flatMap((table) => table?.flat() ?? []);
  for (const named of [version, ...Object.keys(definition.backports), ...tables]) parseVersion(named);
  return definition;
}

function accessor(name: string): PropertyDescriptor {
  return {
    get(this: VersionedObject) {
      const value = this[state].values.get(name);
      if (value !== undefined) return value;
      throw new NotImplementedError(`${this.definition.name}.${name} is not set. Ask isSet(), or await loadField().`);
    },
    set(this: VersionedObject, value: unknown) {
      this.setFields({ [name]: value });
    },
  };
}
