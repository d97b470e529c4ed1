import type { ValueConstructor } from '../../datatypes/type-reference.js';
import { quote } from '../../errors/wording.js';
import type { Annotation } from '../annotation.js';
import type { Adapter } from '../java/adapters.js';
import { counterpartOf } from '../java/types.js';
import { simpleNameOf } from '../registry.js';
import type { AnnoxElement } from './annox-element.js';
import { javaName, type AnnoxNames } from './names.js';
import { readAnnotation, unwrap } from './read-annotation.js';
import { readToken } from './read-options.js';
import { annotationsAmong } from './vocabulary.js';

/** What `package-info.ann.xml` says of all its classes. */
export interface PackageSettings {
  schema?: Annotation<'XmlSchema'>;
  /** By the class in which a property holds its values. */
  readonly schemaTypes: Map<ValueConstructor, Annotation>;
}

/** The `<class>` elements of a package, by simple name. */
export function classesIn(root: AnnoxElement): Map<string, AnnoxElement> {
  const classes = new Map<string, AnnoxElement>();
  for (const element of root.children().filter((child) => child.is('class'))) {
    const name = simpleNameOf(element.attribute('name') ?? '');
    if (name === '') element.report('A <class> in a package needs a name');
    else if (classes.has(name)) element.report(`The package has the class ${quote(name)} twice`);
    else classes.set(name, element);
  }
  return classes;
}

export function readSettings(root: AnnoxElement, names: AnnoxNames): PackageSettings {
  const settings: PackageSettings = { schemaTypes: new Map() };
  const elements = annotationsAmong(root.children().filter((child) => !child.is('class'))).flatMap(
    (element) =>
      /^Xml(JavaTypeAdapter|SchemaType)s$/.test(element.name)
        ? unwrap(element, element.name.slice(0, -1))
        : element,
  );
  for (const element of elements) readSetting(element, names, settings);
  root.attribute('name');
  root.reportUnread();
  return settings;
}

function readSetting(element: AnnoxElement, names: AnnoxNames, settings: PackageSettings): void {
  const on = element.name === 'XmlSchemaType' ? 'property' : 'class';
  const add = (options: Partial<Annotation<'XmlSchema'>>): void => {
    const adapters = [...(settings.schema?.adapters ?? []), ...(options.adapters ?? [])];
    settings.schema = { origin: element.origin, ...settings.schema, ...options, adapters, kind: 'XmlSchema' };
  };
  for (const annotation of readAnnotation(element, on, { names, owner: undefined })) {
    if (annotation.kind === 'XmlSchema') add(annotation);
    else if (annotation.kind === 'XmlAccessorType') add({ accessorType: annotation.value });
    else if (annotation.kind === 'XmlAccessorOrder') add({ accessorOrder: annotation.value });
    else if (annotation.kind === 'XmlTypeAdapter') {
      add({ adapters: sharedAdapter(annotation.value as Adapter, element) });
      const bound = readToken(element, 'type');
      if (bound && annotation.value) names.adapters.set(javaName(bound), annotation.value as Adapter);
    } else if (annotation.kind === 'XmlSchemaType') addSchemaType(annotation, element, settings);
    else element.report(`${element.name} belongs on a class, not in a package`);
  }
}

function sharedAdapter(adapter: Adapter | undefined, at: AnnoxElement): Adapter[] {
  if (adapter && !adapter.boundType) {
    at.report('An adapter of a package needs a boundType, or a type that is in the registry');
  }
  return adapter ? [adapter] : [];
}

function addSchemaType(annotation: Annotation, at: AnnoxElement, { schemaTypes }: PackageSettings): void {
  const valueClass = counterpartOf(javaName(readToken(at, 'type') ?? ''));
  if (valueClass) schemaTypes.set(valueClass, annotation);
  else at.report('An XmlSchemaType of a package needs the type Date, Calendar, String or byte[]');
}
