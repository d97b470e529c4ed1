import { unionCodec } from '../datatypes/codecs/union.js';
import { naturalTypeOf } from '../datatypes/conversions.js';
import { Datatype } from '../datatypes/datatype.js';
import { derivesFrom } from '../datatypes/relations.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { TypedValue } from '../datatypes/typed-value.js';
import { OxbindError } from '../errors/oxbind-error.js';
import { listOf, quote, suggest } from '../errors/wording.js';
import { propertyNamed, setOnInstance } from '../model/instances/construction.js';
import { chooseElement } from '../model/instances/element-choice.js';
import {
  ensureHiddenState,
  NamedValue,
  rememberedTypeKey,
  rememberSubstitute,
  type RememberedType,
} from '../model/instances/hidden-state.js';
import { labelled, labelsOf, usesExtractor } from '../model/instances/subtypes.js';
import { isObject } from '../model/instances/value-kinds.js';
import { simpleTypeNamed } from '../model/instances/values.js';
import type { OpenMatch, Slot } from '../model/layout.js';
import type { Model } from '../model/model.js';
import {
  admits,
  isSubtype,
  withSubtypes,
  type ElementDeclaration,
  type ElementsProperty,
  type Term,
  type TextValue,
  type TypeModel,
  type VariableTerm,
} from '../model/types.js';
import { abstractFault } from '../validate/actual-type.js';
import { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import type { Frame } from './frame.js';
import type { ReadSession } from './session.js';
import { rivalOf } from './slot-values.js';

// What happens to the value of an element once either format has read it.

/** What receives an element. A node in a wildcard, and a variable node, have no declaration. */
export interface Recipient {
  readonly slot: Slot<ElementsProperty>;
  readonly term: Term;
  readonly declaration?: ElementDeclaration;
}

/** Whether an element may be read into a slot. If not, that is reported. */
export function hasRoom(
  session: ReadSession,
  frame: Frame,
  { slot, term }: Recipient,
  name: string,
  position: number,
): boolean {
  if (!frame.isFull(slot, term)) return true;
  const rival = rivalOf(frame.values, slot, term);
  if (rival || (!slot.property.keyed && slot.property.terms.length > 1)) {
    const names = slot.property.terms.map((each) =>
      each.kind === 'element' ? each.elements[0].name.localName : 'any element',
    );
    session.reject(
      'CHOICE_CONFLICT',
      `Expected only one of ${listOf(names)}, but found ${quote(name)} as well`,
      position,
    );
  } else {
    session.reject(
      'UNEXPECTED_CONTENT',
      `Expected at most one element here, but found another ${quote(name)}`,
      position,
    );
  }
  return false;
}

/** A simple value that needs more than its declaration to be written the same again, such as its `xsi:type`. */
export class Remembering {
  constructor(
    readonly value: unknown,
    readonly remembered: RememberedType,
  ) {}
}

/** The value of an element as a reader gives it, without what is to be remembered of it. */
export function valueIn(read: unknown): unknown {
  return read instanceof Remembering ? read.value : read;
}

/** Stores what was read, in such a way that it will be written under the same name and type. */
export function storeItem(
  session: ReadSession,
  frame: Frame,
  { slot, term, declaration }: Recipient,
  read: unknown,
): void {
  const value = valueIn(read);
  if (value === undefined) return;
  const { property } = slot;
  const item =
    isEvident(property, term) || !declaration || property.refers
      ? value
      : named(session, property, term, declaration, value);
  const index = frame.add(slot, term, item);
  if (read instanceof Remembering) {
    rememberType(frame.ownerOf(slot), rememberedTypeKey(property.name, term.key, index), read.remembered);
  }
}

export function rememberType(owner: object, key: string, remembered: RememberedType): void {
  (ensureHiddenState(owner).rememberedTypes ??= new Map()).set(key, remembered);
}

/** Whether a value's place alone says which element it is. */
export function isEvident({ keyed, terms, mixed }: ElementsProperty, term: Term): boolean {
  return term.kind === 'element' && term.elements.length === 1 && (keyed || (terms.length === 1 && !mixed));
}

/**
 * A value that will be written as the element that it was read from. It is given that element's name only if its type
 * would pick another.
 */
export function named(
  { model }: ReadSession,
  property: ElementsProperty,
  term: Term,
  declaration: ElementDeclaration,
  value: unknown,
): unknown {
  if (value instanceof XmlNode) return value;
  const looksLikeText = property.mixed && !property.keyed && typeof value === 'string';
  const terms = property.keyed ? [term] : property.terms;
  if (value !== null && !looksLikeText && chooseElement(model, terms, value)?.declaration === declaration) {
    return value;
  }
  if (typeof value !== 'object' || !value || declaration.value.adapter || !model.typeOf(value)) {
    return new NamedValue(declaration.name, value);
  }
  rememberSubstitute(value, declaration.name);
  return value;
}

export function nameVariable(term: VariableTerm, node: object, name: QName): void {
  setOnInstance(
    node,
    propertyNamed(term.value.type, term.nameProperty),
    term.namespace === undefined ? name : name.localName,
  );
}

/** Reads a variable node of `frame` with `read`, and gives it its name. */
export function namedVariable(frame: Frame, term: VariableTerm, name: QName, read: () => unknown): unknown {
  const nameNode = (node: object): void => nameVariable(term, node, name);
  frame.nameNode = nameNode;
  const value = read();
  frame.nameNode = undefined;
  if (isObject(value)) nameNode(value);
  return value;
}

/**
 * The wildcard or variable node for an element that no name matches. It prefers the first that has room, searching from
 * the slot that was filled last.
 */
export function pickOpen(
  frame: Frame,
  { open }: { readonly open: readonly OpenMatch[] },
  namespace: string,
): OpenMatch | undefined {
  const admitting = open.filter(({ term }) =>
    term.kind === 'wildcard' ? admits(term.wildcard, namespace) : (term.namespace ?? namespace) === namespace,
  );
  const free = admitting.filter(({ slot, term }) => !frame.isFull(slot, term));
  return free.find(({ slot }) => slot.index >= frame.progress) ?? free[0] ?? admitting[0];
}

/** An untyped value as the program sees it: plain if that is enough to write the same xsi:type again. */
export function withType(type: SimpleType, value: unknown): unknown {
  return value === undefined || naturalTypeOf(value) === type ? value : new TypedValue(type.name!, value);
}

/** `textOf` gives a name as the document's format has it. */
export function subtypeNamed(
  session: ReadSession,
  declared: TypeModel,
  name: QName,
  position: number,
  textOf: (name: QName) => string = String,
): TypeModel | undefined {
  if (declared.xmlName?.equals(name)) return declared;
  const type = session.model.typesByXmlName.get(name.toString());
  if (type && isSubtype(type, declared)) return type;
  if (!type && fallsBack(session, declared, textOf(name), position)) return declared;
  const known = withSubtypes(declared).flatMap(({ xmlName }) => (xmlName ? textOf(xmlName) : []));
  const message = `The type ${quote(textOf(name))} is not one that may stand here. ${suggest(textOf(name), known)}`;
  return session.reject('UNKNOWN_TYPE', message, position);
}

/** The type that an extractor gives. Its failure is reported at `position`. */
export function extracted(
  session: ReadSession,
  position: number,
  extract: () => TypeModel,
): TypeModel | undefined {
  try {
    return extract();
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    // A fault in the syntax is found again, with its place, when the element is skipped.
    if (error.code !== 'MALFORMED_XML' && error.code !== 'LIMIT_EXCEEDED') {
      session.report({ ...error.problems[0], ...session.locate(position) }, error.cause);
    }
    return undefined;
  }
}

export function rejectAbstract(session: ReadSession, type: TypeModel, position: number): undefined {
  session.report({ ...abstractFault(type, type), ...session.locate(position) });
  return undefined;
}

/** Whether generated code must leave an element that is declared with this type to the general engine. */
export function needsGeneralReader(type: TypeModel): boolean {
  return type.abstract || usesExtractor(type);
}

/** Whether the option `unknownTypes` has an unknown type read as `declared`. Its name is then unknown content. */
export function fallsBack(
  session: ReadSession,
  declared: TypeModel,
  name: string,
  position: number,
): boolean {
  if (session.options.unknownTypes !== 'declared' || declared.abstract) return false;
  session.unknown(`type ${quote(name)}`, position, `It is read as ${declared.name}`);
  return true;
}

export function discriminated(
  session: ReadSession,
  declared: TypeModel,
  value: string,
  position: number,
): TypeModel | undefined {
  const type = labelled(declared, value);
  if (type) return type;
  if (fallsBack(session, declared, value, position)) return declared;
  const known = labelsOf(declared);
  const message = `The ${declared.discriminator!.name.localName} ${quote(value)} is not known here. ${suggest(value, known)}`;
  return session.reject('UNKNOWN_TYPE', message, position);
}

/** A union is read as the member that its stated type names, whose facets count as they do in any union. */
export function narrowedUnion(model: Model, value: TextValue, stated: QName): TextValue {
  if (value.kind !== 'simple' || value.type.variety !== 'union') return value;
  const type = simpleTypeNamed(model, stated);
  if (!type || !derivesFrom(type, value.type)) return value;
  const member = type as Datatype;
  return { ...value, type: member.hasChecks ? new Datatype(member, unionCodec([member.codec])) : member };
}
