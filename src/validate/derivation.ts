import { builtInType } from '../datatypes/built-in.js';
import { derivesFrom } from '../datatypes/relations.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { Model } from '../model/model.js';
import {
  statesContent,
  type ElementDeclaration,
  type ElementTerm,
  type TypeModel,
  type ValueType,
} from '../model/types.js';
import { XSD_NAMESPACE } from '../xml/namespaces.js';
import type { QName } from '../xml/qname.js';

/** A type definition, as XSD has them. */
export type SchemaType = TypeModel | SimpleType | 'anyType';

export function isComplex(type: SchemaType): type is TypeModel {
  return type !== 'anyType' && 'layout' in type;
}

export function schemaTypeOf(value: ValueType): SchemaType {
  if (value.kind === 'any') return value.simpleOnly ? builtInType('anySimpleType') : 'anyType';
  return value.kind === 'reference' ? builtInType(value.list ? 'IDREFS' : 'IDREF') : value.type;
}

export function typeNamed(model: Model, name: QName): SchemaType | undefined {
  const own = model.typesByXmlName.get(name.toString()) ?? model.simpleTypes.get(name.toString());
  if (own || name.namespace !== XSD_NAMESPACE) return own;
  return name.localName === 'anyType' ? 'anyType' : builtInType(name.localName);
}

export function nameOfType(type: SchemaType): string | undefined {
  if (type === 'anyType') return type;
  return (isComplex(type) ? type.xmlName : type.name)?.localName;
}

/** The kinds of step that lead from `base` to `type`; `undefined` if none do. */
export function derivationOf(type: SchemaType, base: SchemaType): string[] | undefined {
  if (type === base) return [];
  if (type === 'anyType') return undefined;
  if (!isComplex(type)) {
    if (base === 'anyType') return ['restriction'];
    if (isComplex(base) || !derivesFrom(type, base)) return undefined;
    return derivesFrom(base, type) ? [] : ['restriction'];
  }
  const [parent, step] = parentOf(type);
  const steps = derivationOf(parent, base);
  return steps && [...steps, step];
}

/** The kinds of derivation that a type refuses in its own place. */
export function blockOf(type: SchemaType): readonly string[] {
  return isComplex(type) ? type.block : [];
}

/** The elements of a term, without the substitutes that are blocked. */
export function elementsAllowedBy({ declarations, elements }: ElementTerm): readonly ElementDeclaration[] {
  if (elements.length === declarations.length) return elements;
  const named = new Set(declarations);
  return elements.filter((element) => {
    for (let head: ElementDeclaration | undefined = element; head; head = head.head) {
      if (named.has(head) && (head === element || maySubstitute(element, head))) return true;
    }
    return false;
  });
}

function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (head.block.includes('substitution')) return false;
  const [type, base] = [schemaTypeOf(member.value), schemaTypeOf(head.value)];
  const blocked = [...head.block];
  for (let step = type; step !== base && isComplex(step) && step.base; step = step.base) {
    blocked.push(...step.base.block);
  }
  return !derivationOf(type, base)?.some((step) => blocked.includes(step));
}

/** A class with no base extends the type of its text, if text is all its content. */
function parentOf(type: TypeModel): [SchemaType, string] {
  const { base, derivation, layout } = type;
  if (base) return [base, derivation];
  const isSimple = layout.text !== undefined && layout.children.length === 0 && !statesContent(type);
  return isSimple ? [schemaTypeOf(layout.text!.value), 'extension'] : ['anyType', 'restriction'];
}
