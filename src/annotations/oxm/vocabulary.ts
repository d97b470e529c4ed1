export const OXM_NAMESPACE = 'http://www.eclipse.org/eclipselink/xsds/persistence/oxm';

/** What EclipseLink has and oxbind has not, each with the way round it. */
const UNSUPPORTED: Readonly<Record<string, string>> = {
  'xml-transformation': 'map each part by xml-path, or use an adapter',
  'xml-join-nodes': 'refer to objects by xml-id and xml-idref',
  'xml-key': 'refer to objects by xml-id and xml-idref',
  'xml-class-extractor': 'tell subtypes apart by xml-discriminator-node',
  'xml-customizer': 'state the changes in a further mapping file',
  'xml-name-transformer': 'give each element and attribute its name',
  'xml-attachment-ref': 'binary data is always inline',
  'dom-handler': 'an unknown element is an XmlNode, which an adapter can convert',
  isAttribute: 'use <xml-any-attribute>',
  scope: 'name the local elements in <xml-elements>',
};

/** Names that are supported in some places and not in others. */
const SUPPORTED_SOMEWHERE: readonly string[] = [
  'cdata',
  'container-type',
  'default-value',
  'nillable',
  'read-only',
  'required',
  'write-only',
  'xml-access-methods',
  'xml-element-wrapper',
  'xml-id',
  'xml-idref',
  'xml-inverse-reference',
  'xml-is-set-null-policy',
  'xml-java-type-adapter',
  'xml-list',
  'xml-location',
  'xml-map',
  'xml-mixed',
  'xml-null-policy',
  'xml-path',
  'xml-schema-type',
];

const NO_VALUE = /^(##default|\\u0000|(javax|jakarta)\.xml\.bind\.[\w.]+[.$](DEFAULT|GLOBAL|W3CDomHandler))$/;

export function whyUnsupported(name: string): string | undefined {
  return Object.hasOwn(UNSUPPORTED, name) ? UNSUPPORTED[name] : undefined;
}

export function isInVocabulary(name: string): boolean {
  return Object.hasOwn(UNSUPPORTED, name) || SUPPORTED_SOMEWHERE.includes(name);
}

/** Java annotations cannot hold null, so they have marker values for it, and mapping files may spell them out. */
export function isDefault(value: string): boolean {
  return NO_VALUE.test(value);
}
