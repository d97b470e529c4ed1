/** What the library's messages tell a programmer to do, and the same for someone who has only flags. */
const ADVICE: readonly (readonly [string | RegExp, string])[] = [
  ['set includeRoot: false', 'add --no-include-root and --type'],
  [/pass the type( to read)?/, 'name it with --type'],
  ['add one with @XmlRootElement', 'give the schema that declares it, or name its type with --type'],
  [/read it with the format '(\w+)'/, 'read it with --from $1, and without --each'],
  ["use --lenient, or parseLenient of 'oxbind/sax'", 'use convert --lenient'],
  [
    'attributePrefix, namespacePrefixes, valueWrapper or typeAttributeName',
    '--attribute-prefix, --namespace-prefix, --value-wrapper or --type-attribute-name',
  ],
];

export function inTermsOfFlags(message: string): string {
  return ADVICE.reduce((text, [forCode, forFlags]) => text.replace(forCode, forFlags), message);
}
