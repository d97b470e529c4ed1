import { FunctionBuilder, literal } from '../../compiler/function-builder.js';
import { mayGenerateCode } from '../../compiler/warm-up.js';
import { getOrAdd } from '../../get-or-add.js';
import { HIDDEN_STATE } from '../../model/instances/hidden-state.js';
import { isIgnored, type Field, type MappedField } from '../shape/field.js';
import type { ClassShape } from '../shape/class-shape.js';
import type { ValueMapping } from '../shape/value-mapping.js';
import type { TaskQueue } from './task-queue.js';
import type { Copies } from './copies.js';

/** What compiled code needs of the general copier. */
interface General {
  readonly tasks: TaskQueue;
  readonly copies: Copies;
  copy(value: unknown, mapping: ValueMapping): unknown;
  field(value: unknown, field: Field, target: object): void;
}

/** A class that is copied less often than this does not repay the compiling. */
const WARM_UP = 20;

/** Generated code that copies whole instances of one class. It is fast because V8 sees only that class in it. */
class Compiled {
  /** Gives `undefined`, having done nothing, for what only the general copier can do. */
  copy: (source: object, general: General) => object | undefined;

  constructor(shape: ClassShape) {
    let calls = 0;
    this.copy = () => {
      if (++calls === WARM_UP && !shape.needsConstructor && mayGenerateCode()) this.copy = compile(shape);
      return undefined;
    };
  }
}

const compiledByShape = /* @__PURE__ */ new WeakMap<ClassShape, Compiled>();

export function compiledFor(shape: ClassShape): Compiled {
  return getOrAdd(compiledByShape, shape, () => new Compiled(shape));
}

/**
 * For a class with a string `sku` and an object `price`, the statements for the fields come to this:
 *
 *     { let value = source["sku"]; if (typeof value === 'object' && value !== null) value = general.copy(value, c3);
 *       if (value !== undefined || target["sku"] !== undefined) target["sku"] = value; }
 *     { let value = source["price"]; if (typeof value === 'object' && value !== null)
 *         value = (value.constructor === c4 && c5.copy(value, general)) || general.copy(value, c6); ... }
 */
function compile(shape: ClassShape): Compiled['copy'] {
  const code = new FunctionBuilder();
  const names = code.constant(shape.fields.map(({ name }) => name));
  // Keys mostly come in the order of the properties, which spares the look-up.
  const body = `
    const { tasks, copies } = general;
    if (source[${code.constant(HIDDEN_STATE)}] !== undefined || tasks.isFull) return undefined;
    const known = copies.whole.get(source);
    if (known) return known;
    let next = 0;
    for (const key in source) if (key !== ${names}[next++] && !${code.constant(shape.byName)}.has(key)) return undefined;
    const target = ${code.constant(shape.create)}();
    copies.whole.set(source, target);
    tasks.depth++;
    ${shape.fields.map((field) => statementsFor(field, code)).join('\n')}
    tasks.depth--;
    return target;`;
  return code.compile('source, general', body);
}

function statementsFor(field: MappedField, code: FunctionBuilder): string {
  const { property, mapping } = field;
  if (isIgnored(field, 'copy')) return '';
  if (!property.plain || property.writeOnly || mapping.isLink) {
    return `general.field(${code.constant(field)}.get(source), ${code.constant(field)}, target);`;
  }
  const key = literal(field.name);
  return `{
    let value = source[${key}];
    ${mapping.isCollection ? listCode(mapping, code) : valueCode('value', mapping, code)}
    if (value !== undefined || target[${key}] !== undefined) target[${key}] = value;
  }`;
}

function listCode(mapping: ValueMapping, code: FunctionBuilder): string {
  return `if (!Array.isArray(value)) value = general.copy(value, ${code.constant(mapping)});
    else {
      const list = value;
      if (!(value = copies.whole.get(list))) {
        copies.whole.set(list, (value = list.slice()));
        for (let index = 0; index < value.length; index++) {
          let item = list[index];
          ${valueCode('item', mapping.items, code)}
          value[index] = item;
        }
      }
    }`;
}

/** Replaces a variable's value with its copy. An object of the declared class goes straight to that one's code. */
function valueCode(variable: string, mapping: ValueMapping, code: FunctionBuilder): string {
  const general = `general.copy(${variable}, ${code.constant(mapping)})`;
  const shape = mapping.declared && mapping.classifier.shapeOfType(mapping.declared);
  const isDeclared = shape && `${variable}.constructor === ${code.constant(shape.runtimeClass)}`;
  const copy = shape
    ? `(${isDeclared} && ${code.constant(compiledFor(shape))}.copy(${variable}, general)) || ${general}`
    : general;
  return `if (typeof ${variable} === 'object' && ${variable} !== null) ${variable} = ${copy};`;
}
