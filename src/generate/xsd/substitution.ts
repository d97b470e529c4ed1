import { derivesFrom } from '../../datatypes/relations.js';
import { isSubtype, type ElementDeclaration, type ValueType } from '../../model/types.js';

/** The head of an element's substitution group, if XSD allows it: the type must derive from the head's. */
export function legalHeadOf({ head, value }: ElementDeclaration): ElementDeclaration | undefined {
  return head && derives(value, head.value) ? head : undefined;
}

/** The element and all that a validator takes in its place. */
export function withSubstitutes(element: ElementDeclaration): ElementDeclaration[] {
  if (element.block.includes('substitution')) return [element];
  const below = (head: ElementDeclaration): ElementDeclaration[] => [
    head,
    ...head.members.filter(legalHeadOf).flatMap(below),
  ];
  return below(element);
}

function derives(value: ValueType, base: ValueType): boolean {
  if (base.kind === 'any') {
    return (
      !base.simpleOnly ||
      (value.kind === 'any' ? value.simpleOnly : value.kind !== 'object' || !!value.type.layout.text)
    );
  }
  if (base.kind === 'object') return value.kind === 'object' && isSubtype(value.type, base.type);
  const text = value.kind === 'object' ? value.type.layout.text?.value : value;
  if (base.kind === 'reference') return text?.kind === 'reference' && text.list === base.list;
  return text?.kind === 'simple' && derivesFrom(text.type, base.type);
}
