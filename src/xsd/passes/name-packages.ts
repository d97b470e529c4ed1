import { customPackage } from '../customizations.js';
import { isIdentifier, NameSpace, packageName } from '../names.js';
import type { SchemaPlan } from '../plan.js';

/** Gives each namespace a package. Only `jaxb:package` can make two of them share one. */
export function namePackages({ schemas, packages }: SchemaPlan): void {
  const custom = new Map<string, string | undefined>();
  for (const root of schemas.documents) {
    const { targetNamespace } = root.document;
    custom.set(targetNamespace, custom.get(targetNamespace) ?? customPackage(root));
  }
  const wanted = (namespace: string): string | undefined => {
    const name = custom.get(namespace);
    return name?.split('.').every(isIdentifier) ? name : undefined;
  };
  const declared = [
    ...schemas.elements,
    ...schemas.attributes,
    ...schemas.simpleTypes,
    ...schemas.complexTypes,
  ];
  const used = new Set(declared.map(({ node }) => node!.document.targetNamespace));
  const namespaces = [...new Set([...custom.keys(), ...used])].filter((namespace) => used.has(namespace));
  const names = new NameSpace(namespaces.flatMap((namespace) => wanted(namespace) ?? []));
  for (const namespace of namespaces) {
    packages.set(namespace, {
      namespace,
      name: wanted(namespace) ?? names.claim(packageName(namespace)),
      registry: '',
      prefix: undefined,
      elementForm: 'unqualified',
      attributeForm: 'unqualified',
    });
  }
}
