import type { Annotation } from '../annotation.js';
import type { ClassList, ClassReference, XmlSchemaOptions } from '../class-annotations.js';
import { described } from '../java/adapters.js';
import { boundTypeOf } from '../java/types.js';
import { overlay } from '../layered-helper.js';
import type { ClassBinding, PackageBinding } from './bindings.js';

/** The annotations of a class, once a file's are laid over its own. */
export function layClass(
  own: readonly Annotation[],
  binding: ClassBinding | undefined,
  complete: boolean,
): readonly Annotation[] {
  const stated = binding?.annotations ?? [];
  const kept = complete ? own.filter(({ kind }) => kind === 'QualifiedName' || kind === 'XmlRegistry') : own;
  const annotations = overlay(kept, stated);
  const ownType = own.findLast((each) => each.kind === 'XmlType');
  if (!ownType) return annotations;
  // A file cannot state these options, so the class keeps its own.
  const { abstract, block, restricts, factory, content } = ownType;
  const type = annotations.findLast((each) => each.kind === 'XmlType');
  const keepsContent = !complete && type?.propOrder === ownType.propOrder;
  const facts = { abstract, block, restricts, content: keepsContent ? content : undefined };
  return overlay(annotations, [{ ...type, kind: 'XmlType', ...facts, factory: type?.factory ?? factory }]);
}

/** Drops the stated content model, which is wrong once a file has changed which properties are elements. */
export function withoutContent(annotations: readonly Annotation[]): readonly Annotation[] {
  return annotations.map((each) => (each.kind === 'XmlType' ? { ...each, content: undefined } : each));
}

/** A package's settings over those that a class has. `seeAlso` is to join any context that has the class. */
export function laySchema(
  own: XmlSchemaOptions | undefined,
  { schema, adapters }: PackageBinding,
  seeAlso: readonly ClassReference[],
): Annotation<'XmlSchema'> {
  const bound = [...adapters]
    .map(([javaType, adapter]) => described(adapter, { boundType: boundTypeOf(javaType) }))
    .filter(({ boundType }) => boundType !== undefined);
  const ownSeeAlso = own?.seeAlso;
  return {
    ...own,
    ...schema,
    kind: 'XmlSchema',
    xmlns: { ...own?.xmlns, ...schema.xmlns },
    adapters: [...bound, ...(own?.adapters ?? [])],
    seeAlso: ownSeeAlso ? () => [...classesIn(ownSeeAlso), ...seeAlso] : seeAlso,
  };
}

function classesIn(list: ClassList): readonly ClassReference[] {
  return typeof list === 'function' ? [list()].flat() : list;
}
