import type { BuiltInName } from '../../datatypes/built-in.js';
import { quote } from '../../errors/wording.js';
import type { Adapter } from '../java/adapters.js';
import type { JavaShape } from '../java/shapes.js';
import { collectionOf, type CollectionKind } from '../java/types.js';
import type { MappingElement } from './mapping-element.js';
import { readSchemaType, type TypeNames } from './type-names.js';

/** What `type`, `container-type` and `<xml-map>` say. With an adapter, the Java type need not be known. */
export function readShape(element: MappingElement, types: TypeNames, adapter?: Adapter): JavaShape {
  const type = element.token('type');
  const isWrapper = type === undefined || /^(javax|jakarta)\.xml\.bind\.JAXBElement$/.test(type);
  const stated = isWrapper ? { item: adapter } : types.shapeOf(type, element, adapter);
  const collection = readContainer(element) ?? stated.collection;
  const map = element.name === 'xml-element' ? element.child('xml-map') : undefined;
  if (!map) return { collection, item: stated.item };
  const [key, item] = ['key', 'value'].map((name) => {
    const part = map.child(name);
    const partType = part?.token('type');
    return part && partType ? types.itemOf(partType, part) : undefined;
  });
  return { collection: 'map', key, item };
}

export function readContainer(element: MappingElement): CollectionKind | undefined {
  const name = element.token('container-type');
  if (name === undefined) return undefined;
  const expected = 'a List, Set or Map of java.util';
  return collectionOf(name) ?? element.report(`The container-type must be ${expected}, not ${quote(name)}`);
}

export function readAdapter(element: MappingElement, types: TypeNames): Adapter | undefined {
  const adapter = element.child('xml-java-type-adapter');
  adapter?.allow('java-attribute');
  return adapter && types.adapterOf(adapter);
}

/** The element's own schema type, or else the one that its package has for its Java type. */
export function readOwnSchemaType(element: MappingElement, types: TypeNames): BuiltInName | undefined {
  const own = element.name === 'xml-value' ? undefined : element.child('xml-schema-type');
  own?.allow('type');
  if (own) return readSchemaType(own);
  const type = element.token('type');
  return type === undefined ? undefined : types.inPackage.schemaTypes.get(types.javaName(type));
}
