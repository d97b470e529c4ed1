import { NameSpace } from '../../../xsd/names.js';
import { kebabCase } from '../identifiers.js';
import { postOrder } from '../../graph.js';
import { ownModules, type Declaration, type FilePlan, type ModulePlan, type Plan } from './plan.js';
import { foundationsOf, headOf, mentionsOf, referredElement, termsOf, typeIn } from './references.js';

const SECTIONS: readonly Declaration['kind'][][] = [
  ['simple', 'values'],
  ['adapter'],
  ['group'],
  ['class'],
  ['registry'],
];

/**
 * Decides what goes into which file, and in what order, so that the code loads whichever module is imported first.
 * Modules may import each other as long as they name each other's declarations only in thunks. A base class or a
 * base type must exist when its subtype is declared, so modules that need one from each other share a file.
 */
export function arrangeFiles(plan: Plan): void {
  const modules = ownModules(plan);
  findNeeds(plan);
  const reach = new Map(
    modules.map((module) => [module, new Set(postOrder([module], ({ needs }) => needs))]),
  );
  for (const [module, reached] of reach) {
    for (const other of reached) {
      if (other !== module && reach.get(other)?.has(module)) module.cycle.add(other);
    }
  }
  const names = new NameSpace(modules.map(({ name }) => kebabCase(name)));
  const placed = new Set<ModulePlan>();
  for (const module of modules) {
    if (placed.has(module)) continue;
    const circle = modules.filter((other) => other === module || module.cycle.has(other));
    const together = circle.some((each) => needsCycleAtLoad(plan, each)) ? circle : [module];
    const [first, second] = together.map(({ name }) => kebabCase(name));
    const name = second ? names.claim(`${first}-and-${together.length > 2 ? 'others' : second}`) : first;
    plan.files.push(planFile(plan, name, together));
    for (const each of together) placed.add(each);
  }
}

function findNeeds(plan: Plan): void {
  for (const module of ownModules(plan)) {
    const globals = [...module.elements, ...module.attributes].flatMap(({ type }) =>
      typeIn(plan, module, type),
    );
    const used = module.declarations.flatMap((each) => [
      ...foundationsOf(plan, each),
      ...mentionsOf(plan, each),
    ]);
    const terms = module.declarations.flatMap((each) =>
      each.kind === 'class' ? each.fields.flatMap(termsOf) : [],
    );
    const elements = terms.flatMap((term) => referredElement(plan, module, term) ?? []);
    for (const each of [...globals, ...used, ...elements]) module.needs.add(each.module);
  }
  for (const element of plan.elements.values()) {
    if (element.module.from === undefined) {
      element.module.needs.add((headOf(plan, element) ?? element).module);
    }
  }
  for (const module of plan.modules) module.needs.delete(module);
}

function needsCycleAtLoad(plan: Plan, { declarations, cycle }: ModulePlan): boolean {
  return declarations.some((each) => foundationsOf(plan, each).some(({ module }) => cycle.has(module)));
}

function planFile(plan: Plan, name: string, modules: readonly ModulePlan[]): FilePlan {
  const all = modules.flatMap(({ declarations }) => declarations);
  const here = new Set(all);
  const within = (next: typeof mentionsOf) => (each: Declaration) =>
    next(plan, each).filter((it) => here.has(it));
  const usedFirst = postOrder(
    all,
    within((_, each) => [...foundationsOf(plan, each), ...mentionsOf(plan, each)]),
  );
  const ordered = postOrder(usedFirst, within(foundationsOf));
  const declarations = SECTIONS.flatMap((kinds) => ordered.filter(({ kind }) => kinds.includes(kind)));
  return { name, modules, declarations };
}
