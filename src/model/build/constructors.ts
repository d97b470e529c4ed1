// Decides how the instances of a class are made: empty, to be filled, or by passing values to its constructor.

import type { XmlConstructorOptions } from '../../annotations/class-annotations.js';
import { parameterTypesOf } from '../../annotations/store.js';
import type { AnyClass } from '../../datatypes/type-reference.js';
import { descriptorOf } from '../../descriptor-of.js';
import { quote, reasonOf, suggest } from '../../errors/wording.js';
import { standInFor } from '../instances/construction.js';
import { getOwn } from '../instances/containers.js';
import { emptyCollection, isObject } from '../instances/value-kinds.js';
import { valuesOf, withSubtypes, type Construction, type Property, type TypeModel } from '../types.js';
import { refuse, type ModelBuilder, type Sample, type TypeDraft } from './builder.js';
import {
  fieldsInSource,
  hasPropsGetters,
  keysBehindGetters,
  propsFieldIn,
  signatureOf,
  superclassOf,
  type Parameter,
} from './class-source.js';

/** What one argument of a constructor is made of: the value of a property, or an object of several. */
type Argument =
  | { readonly property: Property | undefined; readonly hasDefault: boolean }
  | { readonly keys: ReadonlyMap<string, Property> };

/** Makes an instance, to see the fields of a class. Where that fails, its source stands in for one. */
export function sampleOf({ type, annotated }: TypeDraft): Sample {
  const factory = annotated.get('XmlType')?.factory;
  try {
    // An abstract class may refuse to be made, so it is looked at through a subclass.
    const instance: unknown = factory
      ? factory()
      : Reflect.construct(type.class, [], type.abstract ? subclassOf(type.class) : type.class);
    return isObject(instance) ? { instance } : { instance: {}, failure: 'the factory returned no object' };
  } catch (error) {
    const instance = Object.create(type.class.prototype as object) as object;
    for (const [name, value] of fieldsInSource(type.class)) {
      if (!(name in instance)) Object.defineProperty(instance, name, { value, enumerable: true });
    }
    return { instance, failure: reasonOf(error) };
  }
}

function subclassOf(type: AnyClass): AnyClass {
  return class extends (type as new () => object) {};
}

/** The names of the members that the constructor may take, before it is known which members are mapped. */
export function parameterNames(draft: TypeDraft): Set<string> {
  const stated = draft.annotated.get('XmlConstructor');
  if (stated) return new Set(stated.parameters ?? accessorsOf(draft.type.class));
  const parameters = parametersOf(draft).flatMap((parameter) => [parameter, ...keysOf(draft, parameter)]);
  return new Set(parameters.flatMap((parameter) => namesOf(parameter, draft.sample.failure !== undefined)));
}

/** The field that keeps a whole object of properties for the getters to read, as `private props` does. */
export function propsFieldOf(draft: TypeDraft): string | undefined {
  const type = draft.type.class;
  return parametersOf(draft).length > 0 && hasPropsGetters(type) ? propsFieldIn(type) : undefined;
}

/** What the compiler emitted for the parameter that takes a field's value, if it did. */
export function emittedParameterType({ type, sample }: TypeDraft, field: string): unknown {
  const { owner, parameters } = signatureOf(type.class);
  const byOwnName = sample.failure !== undefined;
  const index = parameters.findIndex((parameter) => namesOf(parameter, byOwnName).includes(field));
  return index < 0 ? undefined : parameterTypesOf(owner)[index];
}

/** Gives a type its `construction`, if it needs one. Its properties must be known. */
export function bindConstructor(builder: ModelBuilder, draft: TypeDraft): void {
  const { type, annotated, sample } = draft;
  if (type.abstract) return;
  const stated = annotated.get('XmlConstructor');
  const construction = stated ? statedConstruction(draft, stated) : inferredConstruction(builder, draft);
  if (!construction) {
    if (sample.failure === undefined || type.subtypes.length > 0) return;
    refuse(`an instance cannot be made without arguments (${sample.failure}); give @XmlType a factory`);
  }
  type.construction = construction;
  if (construction.isRequired) type.create = () => standInFor(type);
}

function statedConstruction(
  { type, complete }: TypeDraft,
  { parameters, props, factory }: XmlConstructorOptions,
): Construction {
  if ([parameters, props || undefined, factory].filter((each) => each !== undefined).length !== 1) {
    refuse('@XmlConstructor takes one of parameters, props and factory');
  }
  if (!parameters) {
    const keys = new Map(readProperties(type).map((property) => [property.name, property]));
    return constructionOf(type, [{ keys }], true, factory);
  }
  const names = type.properties.map(({ name }) => name);
  const positional = parameters.map((name) => {
    const property = type.properties[names.indexOf(name)] as Property | undefined;
    if (!property && complete) {
      refuse(`${quote(name)} in @XmlConstructor is not a property. ${suggest(name, names)}`);
    }
    return { property, hasDefault: false };
  });
  return constructionOf(type, positional, true);
}

function inferredConstruction(builder: ModelBuilder, draft: TypeDraft): Construction | undefined {
  const { type, sample } = draft;
  const parameters = parametersOf(draft);
  const isFrozen = Object.isFrozen(sample.instance) && Object.keys(sample.instance).length > 0;
  if (parameters.length === 0 && !isFrozen) return undefined;
  const properties = readProperties(type);
  const isRequired =
    sample.failure !== undefined ||
    properties.some(
      (each) => !builder.sourceOf(each).has('Access') && !isAssignable(sample.instance, each.name),
    ) ||
    propsFieldOf(draft) !== undefined;
  if (!isRequired && (signatureOf(type.class).onlyStores || needsEarlyInstance(type))) return undefined;

  // A class that also works without arguments may expect anything in them, such as an entity to copy from. So it is
  // given only what it stores unchanged.
  const propertyFor = (parameter: Parameter): Property | undefined =>
    namesOf(parameter, isRequired).flatMap((name) => properties.find((each) => each.name === name) ?? [])[0];
  const named = parameters.flatMap((parameter) => [parameter, ...keysOf(draft, parameter)]).map(propertyFor);
  // As a last resort a parameter is given the one property that is worked out from it. That may change the value, so
  // such a property is not among those that the constructor `takes`, and is assigned or compared afterwards.
  const derivedFrom = ({ derivedFields }: Parameter): Property | undefined => {
    const derived = properties.filter(({ name }) => derivedFields.flatMap(withGetterName).includes(name));
    return derived.length === 1 && !named.includes(derived[0]) ? derived[0] : undefined;
  };
  const bound = parameters.map((parameter): Argument => {
    const property = parameter.isProps ? undefined : propertyFor(parameter);
    const read = keysOf(draft, parameter).map(
      (key) =>
        [
          key.name,
          propertyFor(key) ?? properties.find(({ name }) => parameter.isProps && name === key.name),
        ] as const,
    );
    const keys = new Map(read.flatMap(([key, each]) => (each ? [[key, each] as const] : [])));
    const isProps = (parameter.isProps || keys.size > 0) && (isRequired || keys.size === new Map(read).size);
    const { hasDefault, isEnumerated } = parameter;
    if (property) return { property, hasDefault };
    if (!isProps && !(isRequired && isEnumerated)) {
      return { property: isRequired ? derivedFrom(parameter) : undefined, hasDefault };
    }
    // What the source does not show by name may still be taken, as by Object.assign.
    const placed = [...keys.values(), ...parameters.filter((other) => other !== parameter).map(propertyFor)];
    const others = parameter.isProps || isRequired ? properties.filter((each) => !placed.includes(each)) : [];
    return { keys: new Map([...others.map((each) => [each.name, each] as const), ...keys]) };
  });
  const takesAny = bound.some((argument) => 'keys' in argument || argument.property);
  if (!isRequired) return takesAny ? constructionOf(type, bound, false) : undefined;
  const construction = constructionOf(type, bound, true);
  return {
    ...construction,
    takes: new Set([...construction.takes].filter((name) => named.some((each) => each?.name === name))),
  };
}

function constructionOf(
  type: TypeModel,
  bound: readonly Argument[],
  isRequired: boolean,
  factory?: XmlConstructorOptions['factory'],
): Construction {
  const valueOf = (values: object, property: Property | undefined, hasDefault = false): unknown => {
    const value = property && getOwn(values, property.name);
    // A list with no wrapper is empty when it has no elements, and a constructor expects a list.
    const isBareList = property?.kind === 'elements' && !property.wrapper && isRequired && !hasDefault;
    return value === undefined && isBareList && property.collection
      ? emptyCollection(property.collection)
      : value;
  };
  const argumentOf = (values: object, argument: Argument): unknown => {
    if (!('keys' in argument)) return valueOf(values, argument.property, argument.hasDefault);
    const entries = [...argument.keys].map(([key, property]) => [key, valueOf(values, property)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  };
  const taken = bound.flatMap((argument) =>
    'keys' in argument ? [...argument.keys.values()] : (argument.property ?? []),
  );
  return {
    isRequired,
    takes: new Set(isRequired ? taken.map(({ name }) => name) : []),
    accessors: accessorsOf(type.class),
    isComplete: bound.every((argument) => 'keys' in argument || argument.property || argument.hasDefault),
    call(values) {
      const given = bound.map((argument) => argumentOf(values, argument));
      return factory ? factory(given[0] as never) : (Reflect.construct(type.class, given) as object);
    },
  };
}

function parametersOf({ type, annotated }: TypeDraft): readonly Parameter[] {
  return annotated.get('XmlType')?.factory ? [] : signatureOf(type.class).parameters;
}

function keysOf(draft: TypeDraft, parameter: Parameter): readonly Parameter[] {
  const field = propsFieldOf(draft);
  const kept =
    field !== undefined && parameter.fields.includes(field) ? keysBehindGetters(draft.type.class, field) : [];
  return [...parameter.keys, ...kept.map((name) => ({ ...parameter, name, fields: [name], keys: [] }))];
}

/** The properties that a parameter may stand for, likeliest first. */
function namesOf({ name, fields }: Parameter, byOwnName: boolean): string[] {
  return [...fields, ...(byOwnName ? [name] : [])].flatMap(withGetterName);
}

/** A field `_name` or `#name` stands for its getter `name` too. */
function withGetterName(field: string): string[] {
  return [field, field.replace(/^[_#]/, '')];
}

function readProperties({ properties }: TypeModel): Property[] {
  // Transient properties are kept, because a copy has values for them, and one may hold the name of a variable node.
  return properties.filter(({ writeOnly }) => !writeOnly);
}

function accessorsOf(type: AnyClass | undefined): string[] {
  return type ? [...accessorsOf(superclassOf(type)), ...ownAccessorsOf(type)] : [];
}

export function ownAccessorsOf(type: AnyClass): string[] {
  const prototype = type.prototype as object;
  return Object.getOwnPropertyNames(prototype).filter((name) => {
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
    return get ?? set;
  });
}

function isAssignable(instance: object, name: string): boolean {
  const descriptor = descriptorOf(instance, name);
  return descriptor ? Boolean(descriptor.writable ?? descriptor.set) : !Object.isFrozen(instance);
}

/** A `beforeUnmarshal` method expects its object, and the parent, to exist before any of their values are read. */
function needsEarlyInstance(type: TypeModel): boolean {
  const children = type.properties
    .flatMap(valuesOf)
    .flatMap((value) => (value.kind === 'object' ? withSubtypes(value.type) : []));
  return [type, ...children].some(({ callbacks }) => callbacks.has('beforeUnmarshal'));
}
