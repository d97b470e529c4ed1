import type { SchemaPlan } from '../plan.js';

/** Prefixes that say "this schema's namespace", and so mean nothing in a document. */
const PLACEHOLDER = /^(tns|this|target|self)$/;

/** Gives each namespace the prefix that the schemas call it by, so that output looks like its authors' own. */
export function choosePrefixes({ schemas, packages }: SchemaPlan): void {
  const taken = new Set<string>();
  for (const { xml } of schemas.documents) {
    for (const [prefix, namespace] of xml.namespaces) {
      const target = packages.get(namespace);
      if (!target || target.prefix !== undefined || taken.has(prefix)) continue;
      if (prefix === '' || /^(xml|xsi$)/i.test(prefix) || PLACEHOLDER.test(prefix)) continue;
      target.prefix = prefix;
      taken.add(prefix);
    }
  }
}
