import type { ElementComponent } from '../components.js';
import type { TypePlan, SchemaPlan } from '../plan.js';

/** Gives a class its global element, where its namespace has only one or one is evidently its own. */
export function chooseRootElements({ schemas, classes }: SchemaPlan): void {
  const candidates = new Map<TypePlan, ElementComponent[]>();
  for (const element of schemas.elements) {
    const plan = element.type.kind === 'complex' ? classes.get(element.type) : undefined;
    // Subclasses inherit a root element, and an abstract one can never be written.
    if (!plan || element.abstract || element.name.namespace !== plan.package.namespace) continue;
    if (candidates.has(plan)) candidates.get(plan)!.push(element);
    else candidates.set(plan, [element]);
  }
  for (const [plan, elements] of candidates) {
    plan.root = elements.length === 1 ? elements[0] : elements.find((element) => isEvident(element, plan));
  }
}

function isEvident(element: ElementComponent, { type }: TypePlan): boolean {
  if (!type.name) return type.element === element;
  const [typeName, name] = [type.name, element.name].map(({ localName }) =>
    localName.toLowerCase().replace(/[-_.]/g, ''),
  );
  return [name, `${name}type`, `t${name}`, `ct${name}`].includes(typeName);
}
