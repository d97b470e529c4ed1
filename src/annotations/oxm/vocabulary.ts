export const OXM_NAMESPACE = 'http://www.eclipse.org/eclipselink/xsds/persistence/oxm';

/** What has no meaning outside EclipseLink, each with the way round it. */
const UNSUPPORTED: Readonly<Record<string, string>> = {
  'xml-attachment-ref': 'a document here has no MIME attachments; map the cid: address as a java.net.URI',
  'xml-customizer': "it changes EclipseLink's own descriptors; state the changes in a further mapping file",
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
  'xml-key',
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
