import type { ComplexTypeComponent, ElementComponent } from '../components.js';
import { customName } from '../customizations.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { getOrAdd } from '../../get-or-add.js';
import { className, isIdentifier, NameSpace } from '../names.js';
import type { ClassOutline, Outline } from '../outline.js';

/** Makes a class for each complex type, after that of its base. */
export function listClasses(outline: Outline): void {
  for (const type of outline.schemas.complexTypes) classOf(outline, type);
}

function classOf(outline: Outline, type: ComplexTypeComponent): ClassOutline | undefined {
  if (!type.node || outline.classes.has(type)) return outline.classes.get(type);
  const base = type.base?.kind === 'complex' ? classOf(outline, type.base) : undefined;
  const made: ClassOutline = {
    type,
    package: outline.packages.get(type.node.document.targetNamespace)!,
    base,
    inherits: base !== undefined && type.derivation === 'extension',
    name: '',
    root: undefined,
    content: undefined,
    properties: [],
    expression: undefined,
  };
  outline.classes.set(type, made);
  made.package.classes.push(made);
  return made;
}

/**
 * Names each class after its type, or else its element. In a clash a `jaxb:class` name wins, then a named type,
 * then a global element. A local element's class is named after what encloses it too, as in `OrderLine`.
 */
export function nameClasses({ classes, packages }: Outline): void {
  const names = new NameSpace();
  const byNode = new Map([...classes.values()].map((owner) => [owner.type.node, owner]));
  const claim = (owners: ClassOutline[]): void => {
    const wish = (owner: ClassOutline): [string, string] => {
      const usual = chosenName(owner) ?? usualName(owner, byNode);
      return [`${owner.package.name}.${usual}`, owner.type.name ? '' : 'Element'];
    };
    names.claimAll(owners, wish).forEach((name, index) => (owners[index].name = name));
  };
  const all = [...classes.values()];
  const globals = all.filter(({ type }) => type.name ?? type.element?.global);
  claim(all.filter(chosenName));
  claim(globals.filter((owner) => !owner.name).sort((a, b) => Number(!a.type.name) - Number(!b.type.name)));
  // An enclosing type comes before those within it.
  for (const owner of all) if (!owner.name) claim([owner]);
  for (const each of packages.values()) each.registry = names.claim(`${each.name}.Registry`);
}

function chosenName({ type }: ClassOutline): string | undefined {
  const name = customName([type.node, type.element?.node], 'class');
  return name === undefined || (isIdentifier(name) && /^\p{Lu}/u.test(name)) ? name : className(name);
}

function usualName(
  { type }: ClassOutline,
  byNode: ReadonlyMap<SchemaNode | undefined, ClassOutline>,
): string {
  if (!type.element) return className(type.name?.localName ?? '');
  const own = className(type.element.name.localName);
  if (type.element.global) return own;
  let outer = type.element.node;
  while (outer.parent && outer.kind !== 'complexType' && !outer.isGlobal) outer = outer.parent;
  return (byNode.get(outer)?.name.split('.').pop() || className(outer.get('name') ?? '')) + own;
}

/** Gives a class its root element: the only global element of its type, or else the one that it is named after. */
export function chooseRootElements({ schemas, classes }: Outline): void {
  const candidates = new Map<ClassOutline, ElementComponent[]>();
  for (const element of schemas.elements) {
    const owner = element.type.kind === 'complex' ? classes.get(element.type) : undefined;
    // Subclasses inherit a root element, and an abstract one can never be written.
    if (!owner || element.abstract || element.name.namespace !== owner.package.namespace) continue;
    getOrAdd(candidates, owner, () => []).push(element);
  }
  for (const [owner, elements] of candidates) {
    owner.root = elements.length === 1 ? elements[0] : elements.find((element) => isEvident(element, owner));
  }
}

function isEvident(element: ElementComponent, { type }: ClassOutline): boolean {
  if (!type.name) return type.element === element;
  const [typeName, name] = [type.name, element.name].map(({ localName }) =>
    localName.toLowerCase().replace(/[-_.]/g, ''),
  );
  return [name, `${name}type`, `t${name}`, `ct${name}`].includes(typeName);
}
