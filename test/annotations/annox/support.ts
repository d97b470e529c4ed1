import { AnnoxAnnotationHelper, createContext } from 'oxbind';
import { errorOf, XSD, XSI } from '../../support/binding.js';

const ANNOX = 'http://annox.dev.java.net';
const PACKAGES = {
  x: 'javax.xml.bind.annotation',
  a: 'jakarta.xml.bind.annotation.adapters',
  m: 'org.eclipse.persistence.oxm.annotations',
  o: 'oxbind',
};
const prefixes = Object.entries(PACKAGES).map(([prefix, name]) => `xmlns:${prefix}="${ANNOX}/${name}"`);

/** A file whose content starts on line 2. */
export const file = (content, root = 'class') =>
  `<${root} xmlns="${ANNOX}" xmlns:annox="${ANNOX}" ${prefixes.join(' ')}>\n${content}\n</${root}>`;

export const field = (name, content) => `<field name="${name}">${content}</field>`;

/** The annotations that some XML stands for, on a class or with `on: 'property'` on a field. */
export function annotationsOf(content, { on = 'property', registry = {} } = {}) {
  class Subject {}
  const helper = new AnnoxAnnotationHelper(
    [[Subject, file(on === 'class' ? content : field('p', content))]],
    { registry },
  );
  const element = { type: Subject, property: on === 'class' ? undefined : 'p' };
  return helper.getAnnotations(element).map((annotation) => ({ ...annotation, origin: undefined }));
}

export function problemsOf(content, type = class Subject {}) {
  const source = { location: 'Subject.ann.xml', content: file(content) };
  return errorOf(() =>
    createContext([type], { annotationHelper: new AnnoxAnnotationHelper([[type, source]]) }),
  ).problems;
}

/** Asserts that a value is written as this XML, and reads back equal. */
export function expectXml(annotationHelper, value, xml, classes = [value.constructor]) {
  const context = createContext(classes, { annotationHelper });
  const written = context.createMarshaller({ fragment: true }).marshal(value);
  expect(written.replaceAll(` ${XSI}`, '').replaceAll(` ${XSD}`, '')).toBe(xml);
  expect(context.createUnmarshaller().unmarshal(written)).toStrictEqual(value);
}
