import type { Layout } from '../model/layout.js';
import type { TypeModel, ValueType } from '../model/types.js';

/** The namespaces of the elements and attributes that can occur within a type, wildcards aside. */
export interface UsedNamespaces {
  readonly qualified: ReadonlySet<string>;
  /** Whether some element is in no namespace, so that a default namespace would have to be undeclared. */
  readonly unqualifiedElements: boolean;
}

const cache = new WeakMap<TypeModel, UsedNamespaces>();

export function namespacesWithin(root: TypeModel): UsedNamespaces {
  let used = cache.get(root);
  if (!used) cache.set(root, (used = collect(root)));
  return used;
}

function collect(root: TypeModel): UsedNamespaces {
  const elements = new Set<string>();
  const attributes = new Set<string>();
  const layouts = new Set<Layout>([root.layout]);
  const follow = (value: ValueType): void => void (value.kind === 'object' && layouts.add(value.type.layout));
  for (const layout of layouts) {
    for (const { property } of layout.attributes) attributes.add(property.declaration.name.namespace);
    for (const match of [...layout.byName.values()].flat()) {
      elements.add(match.step.name.namespace);
      if (match.kind === 'group') layouts.add(match.group.layout);
      else follow(match.declaration.value);
    }
  }
  const qualified = new Set([...elements, ...attributes].filter((namespace) => namespace !== ''));
  return { qualified, unqualifiedElements: elements.has('') };
}
