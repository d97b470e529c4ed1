import { FunctionBuilder, literal } from '../../compiler/function-builder.js';
import { mayGenerateCode } from '../../compiler/warm-up.js';
import { HIDDEN_STATE } from '../../model/instances/hidden-state.js';
import { isIgnored, type Field, type MappedField } from '../shape/field.js';
import type { Plan } from '../shape/plan.js';
import type { Site } from '../shape/site.js';
import type { Agenda } from './agenda.js';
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
      if (++calls === WARM_UP && mayGenerateCode()) this.copy = compile(plan);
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

function compile(plan: Plan): Compiled['copy'] {
  const code = new FunctionBuilder();
  const stamp = code.constant(stampFor(plan.runtimeClass.prototype as object));
  const names = code.constant(plan.fields.map(({ name }) => name));
  // Keys mostly come in the order of the properties, which spares the look-up.
  const body = `
    const { agenda, memory } = general;
    if (source[${code.constant(HIDDEN_STATE)}] !== undefined || agenda.isFull) return undefined;
    const known = memory.get(source, undefined, ${stamp});
    if (known) return known;
    let next = 0;
    for (const key in source) if (key !== ${names}[next++] && !${code.constant(plan.byName)}.has(key)) return undefined;
    const target = ${code.constant(plan.create)}();
    memory.add(source, target, undefined, ${stamp});
    agenda.depth++;
    ${plan.fields.map((field) => statementsFor(field, code)).join('\n')}
    agenda.depth--;
    return target;`;
  return code.compile('source, general', body);
}

function statementsFor(field: MappedField, code: FunctionBuilder): string {
  const { property, site } = field;
  if (isIgnored(field, 'copy')) return '';
  if (!property.plain || property.writeOnly || site.isLink) {
    return `general.field(${code.constant(field)}.get(source), ${code.constant(field)}, target);`;
  }
  const key = literal(field.name);
  return `{
    let value = source[${key}];
    ${site.isCollection ? listCode(site, code) : valueCode('value', site, code)}
    if (value !== undefined || target[${key}] !== undefined) target[${key}] = value;
  }`;
}

function listCode(site: Site, code: FunctionBuilder): string {
  const stamp = code.constant(stampFor(Array.prototype));
  return `if (!Array.isArray(value)) value = general.copy(value, ${code.constant(site)});
    else {
      const list = value;
      if (!(value = memory.get(list, undefined, ${stamp}))) {
        memory.add(list, (value = list.slice()), undefined, ${stamp});
        for (let index = 0; index < value.length; index++) {
          let item = list[index];
          ${valueCode('item', site.items, code)}
          value[index] = item;
        }
      }
    }`;
}

/** Replaces a variable's value with its copy. An object of the declared class goes straight to that one's code. */
function valueCode(variable: string, site: Site, code: FunctionBuilder): string {
  const general = `general.copy(${variable}, ${code.constant(site)})`;
  const plan = site.declared && site.classifier.planOfType(site.declared);
  const isDeclared = plan && `${variable}.constructor === ${code.constant(plan.runtimeClass)}`;
  const copy = plan
    ? `(${isDeclared} && ${code.constant(compiledFor(plan))}.copy(${variable}, general)) || ${general}`
    : general;
  return `if (typeof ${variable} === 'object' && ${variable} !== null) ${variable} = ${copy};`;
}
