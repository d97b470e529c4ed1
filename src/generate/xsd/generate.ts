// A model goes in, and one XSD 1.0 document for each namespace comes out. Each layout becomes a structure that accepts
// all that the marshaller writes (layout-structures.ts). A mapping can say things that XSD forbids, so structures are
// then merged and loosened until they are legal (hierarchy.ts, legal-content.ts), and written as tags (documents.ts).

import type { Model } from '../../model/model.js';
import type { ElementDeclaration } from '../../model/types.js';
import { ComplexTypes } from './complex-types.js';
import { Constraints } from './constraints.js';
import { Documents, type GeneratedXsd } from './documents.js';
import { simpleReference } from './simple-types.js';
import { uniteLocals } from './structure.js';
import { LayoutStructures } from './layout-structures.js';
import { TextTypes } from './text-types.js';
import { TypeTable } from './type-table.js';

/** One XSD 1.0 schema for each namespace of a model. */
export function generateXsd(model: Model): GeneratedXsd[] {
  const documents = new Documents(model.prefixes);
  const table = new TypeTable(documents);
  const constraints = new Constraints(documents);
  const texts = new TextTypes(model);
  const structures = new LayoutStructures(model, texts);
  const types = new ComplexTypes(documents, constraints, table, structures, texts);

  // Named types come first, so that they keep the names that xsi:type uses.
  for (const type of model.typesByXmlName.values()) table.nameOf(types.reference(type), '');
  for (const type of model.simpleTypes.values()) table.nameOf(simpleReference(table, type, ''), '');
  for (const namesakes of globalElementsOf(model)) {
    const element = namesakes.map((each) => structures.local(each)).reduce(uniteLocals);
    types.elements.declareGlobal(element, namesakes[0]);
  }
  for (const { value, ...attribute } of model.attributes.values()) {
    types.attributes.declareGlobal({ ...attribute, type: texts.of(value), required: false });
  }
  table.finish();
  constraints.finish();
  return documents.write();
}

/** Unrelated classes may share the name of their root element. */
function globalElementsOf({ elements, types }: Model): ElementDeclaration[][] {
  const byName = new Map([...elements].map(([key, element]) => [key, new Set([element])]));
  for (const { root } of types.values()) if (root) byName.get(root.name.toString())?.add(root);
  return [...byName.values()].map((namesakes) => [...namesakes]);
}
