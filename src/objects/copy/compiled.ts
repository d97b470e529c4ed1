import { MARKS } from '../../model/marks.js';
import { isIgnored, type Field, type MappedField } from '../shape/field.js';
import type { Plan } from '../shape/plan.js';
import type { Site } from '../shape/site.js';
import type { Agenda } from './agenda.js';
import { generate } from './generate.js';
import type { Memory } from './memory.js';
import { stampFor } from './stamps.js';

/** What compiled code needs of the general copier. */
interface General {
  readonly agenda: Agenda;
  readonly memory: Memory;
  copy(value: unknown, site: Site): unknown;
  field(value: unknown, field: Field, target: object): void;
}

/** A class that is copied less often than this does not repay the compiling. */
const WARM_UP = 20;

/** The whole copy of one class as code of its own, in which each load, store and call sees one shape. */
export class Compiled {
  /** Gives `undefined`, having done nothing, for what only the general copier can do. */
  copy: (source: object, general: General) => object | undefined;

  constructor(plan: Plan) {
    let calls = 0;
    this.copy = () => {
      if (++calls === WARM_UP) this.copy = compile(plan) ?? this.copy;
      return undefined;
    };
  }
}

const compiledByPlan = /* @__PURE__ */ new WeakMap<Plan, Compiled>();

export function compiledFor(plan: Plan): Compiled {
  let compiled = compiledByPlan.get(plan);
  if (!compiled) compiledByPlan.set(plan, (compiled = new Compiled(plan)));
  return compiled;
}

function compile(plan: Plan): Compiled['copy'] | undefined {
  const { fields, create, byName } = plan;
  const stamp = stampFor(plan.runtimeClass.prototype as object);
  const names = fields.map(({ name }) => name);
  const scope: Record<string, unknown> = {
    create,
    stamp,
    listStamp: stampFor(Array.prototype),
    names,
    byName,
    MARKS,
  };
  let count = 0;
  const constant: Constant = (value) => {
    const name = `constant${count++}`;
    scope[name] = value;
    return name;
  };
  // Keys mostly come in the order of the properties, which spares the look-up.
  const source = `return function copy(source, general) {
    const { agenda, memory } = general;
    if (source[MARKS] !== undefined || agenda.isFull) return undefined;
    const known = memory.get(source, undefined, stamp);
    if (known) return known;
    let next = 0;
    for (const key in source) if (key !== names[next++] && !byName.has(key)) return undefined;
    const target = create();
    memory.add(source, target, undefined, stamp);
    agenda.depth++;
    ${fields.map((field) => statementsFor(field, constant)).join('\n')}
    agenda.depth--;
    return target;
  }`;
  return generate(source, scope);
}

/** Puts a value in the scope of the code, and gives its name there. */
type Constant = (value: unknown) => string;

function statementsFor(field: MappedField, constant: Constant): string {
  const { property, site } = field;
  if (isIgnored(field, 'copy')) return '';
  if (!property.plain || property.writeOnly || site.isLink) {
    return `general.field(${constant(field)}.get(source), ${constant(field)}, target);`;
  }
  const key = JSON.stringify(field.name);
  return `{
    let value = source[${key}];
    ${site.items === site ? valueCode('value', site, constant) : listCode(site, constant)}
    if (value !== undefined || target[${key}] !== undefined) target[${key}] = value;
  }`;
}

function listCode(site: Site, constant: Constant): string {
  return `if (!Array.isArray(value)) value = general.copy(value, ${constant(site)});
    else {
      const list = value;
      if (!(value = memory.get(list, undefined, listStamp))) {
        memory.add(list, (value = list.slice()), undefined, listStamp);
        for (let index = 0; index < value.length; index++) {
          let item = list[index];
          ${valueCode('item', site.items, constant)}
          value[index] = item;
        }
      }
    }`;
}

/** Replaces a variable's value with its copy. An object of the declared class goes straight to that one's code. */
function valueCode(variable: string, site: Site, constant: Constant): string {
  const general = `general.copy(${variable}, ${constant(site)})`;
  const plan = site.declared && site.classifier.planOfType(site.declared);
  const isDeclared = plan && `${variable}.constructor === ${constant(plan.runtimeClass)}`;
  const copy = plan
    ? `(${isDeclared} && ${constant(compiledFor(plan))}.copy(${variable}, general)) || ${general}`
    : general;
  return `if (typeof ${variable} === 'object' && ${variable} !== null) ${variable} = ${copy};`;
}
