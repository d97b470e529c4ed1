import { builtInType } from '../../datatypes/built-in.js';
import { facetText } from '../../datatypes/facets/checks.js';
import { holdsNames } from '../../datatypes/relations.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { splitItems } from '../../datatypes/white-space.js';
import { QName } from '../../xml/qname.js';
import { isBuiltInType, isRestriction } from '../simple-types.js';
import { tag, type Tag, type TagValue } from './documents.js';
import { inXml } from './text-types.js';
import type { NeededType, TypeTable } from './type-table.js';

/** `hint` names the type if it is anonymous and needs a name. */
export function simpleReference(table: TypeTable, given: SimpleType, hint: string): NeededType {
  const type = inXml(given);
  // NOTATION needs declarations that a mapping does not keep; its values are QNames.
  if (isBuiltInType(type)) return (type.builtIn === 'NOTATION' ? builtInType('QName') : type).name!;
  return {
    key: type,
    name: type.name,
    hint,
    build: (namespace) => definitionOf(table, type, type.name?.localName ?? hint, namespace),
  };
}

export function facetTags(type: SimpleType): Tag[] {
  return Object.entries(type.facets).flatMap(([facet, given]) =>
    [(given ?? []) as string | number | (string | number)[]]
      .flat()
      .map((each) =>
        tag(facet, { value: facet === 'enumeration' ? literalOf(type, facetText(each)) : facetText(each) }),
      ),
  );
}

/** A value from the mapping, where names are `{uri}local`, as a schema spells it. */
export function literalOf(type: SimpleType | undefined, text: string | undefined): TagValue {
  if (!type || !text?.includes('{') || !holdsNames(type)) return text;
  return spaced(splitItems(text).map((item) => (/^\{.*\}./.test(item) ? QName.parse(item) : item)));
}

/** The attributes of a declaration that say what it is if it is empty or absent. */
export function valueAttributes(
  type: SimpleType | undefined,
  defaultValue: string | undefined,
  fixed: string | undefined,
): Tag['attributes'] {
  return fixed === undefined ? { default: literalOf(type, defaultValue) } : { fixed: literalOf(type, fixed) };
}

function definitionOf(table: TypeTable, type: SimpleType, hint: string, namespace: string): Tag {
  const part = (member: SimpleType, role: string): NeededType => simpleReference(table, member, hint + role);
  if (isRestriction(type)) {
    // Nothing may restrict anySimpleType.
    const base = type.base?.base ? type.base : builtInType('string');
    return tag('simpleType', {}, [
      table.attach(tag('restriction', {}, facetTags(type)), 'base', part(base, 'Base'), namespace),
    ]);
  }
  if (type.itemType) {
    return tag('simpleType', {}, [
      table.attach(tag('list'), 'itemType', part(type.itemType, 'Item'), namespace),
    ]);
  }
  // The order of members counts, and those that stand in place come after those that are named.
  const members = (type.memberTypes ?? []).map(inXml);
  const end = members.findLastIndex(({ name }) => name) + 1;
  const named = members.slice(0, end).map((member) => table.nameOf(part(member, 'Member'), namespace));
  const inPlace = members.slice(end).map((member) => definitionOf(table, member, `${hint}Member`, namespace));
  return tag('simpleType', {}, [tag('union', { memberTypes: end > 0 ? spaced(named) : undefined }, inPlace)]);
}

function spaced(items: readonly (string | QName)[]): TagValue {
  return items.flatMap((item, index) => (index > 0 ? [' ', item] : item));
}
