import type { Problem } from '../../errors/oxbind-error.js';
import { describeValue, quote, suggest } from '../../errors/wording.js';

type KeyForm = 'string' | 'boolean' | 'function' | 'object' | 'array' | 'any';

interface ObjectForm {
  readonly required: readonly string[];
  readonly keys: Readonly<Record<string, KeyForm>>;
}

const PROJECT: ObjectForm = {
  required: ['descriptors'],
  keys: { xmlns: 'object', descriptors: 'array' },
};

const DESCRIPTOR: ObjectForm = {
  required: ['name'],
  keys: {
    name: 'string',
    class: 'function',
    extends: 'string',
    rootElement: 'string',
    typeName: 'string',
    discriminatorNode: 'string',
    discriminatorValue: 'string',
    xmlns: 'object',
    mappings: 'object',
    objectGraphs: 'array',
  },
};

const MAPPING: ObjectForm = {
  required: ['path'],
  keys: {
    path: 'string',
    type: 'any',
    reference: 'any',
    list: 'boolean',
    required: 'boolean',
    nullPolicy: 'object',
    adapter: 'any',
    readOnly: 'boolean',
    writeOnly: 'boolean',
    id: 'boolean',
    idref: 'boolean',
    cdata: 'boolean',
  },
};

/** What is wrong with the form of a project, which may come from a JavaScript module that nothing has checked. */
export function checkProject(project: unknown): Problem[] {
  const faults = checkShape(project, PROJECT, 'A project');
  if (faults.length === 0) {
    faults.push(...(project as { descriptors: unknown[] }).descriptors.flatMap(checkDescriptor));
  }
  return faults.map((message) => ({ code: 'INVALID_MAPPING', message }));
}

function checkDescriptor(descriptor: unknown, index: number): string[] {
  const { name, mappings } = { ...(descriptor as { name?: unknown; mappings?: object }) };
  const label = typeof name === 'string' ? name : `number ${index + 1}`;
  const faults = checkShape(descriptor, DESCRIPTOR, `The descriptor ${label}`);
  if (faults.length > 0) return faults;
  return Object.entries(mappings ?? {}).flatMap(([property, mapping]) =>
    typeof mapping === 'string' ? [] : checkMapping(mapping, `The mapping ${label}.${property}`),
  );
}

function checkMapping(mapping: Record<string, unknown>, subject: string): string[] {
  const faults = checkShape(mapping, MAPPING, subject);
  if (faults.length > 0) return faults;
  const isBoth = mapping.type !== undefined && mapping.reference !== undefined;
  return isBoth ? [`${subject} has both a type and a reference; give one`] : [];
}

function checkShape(value: unknown, { required, keys }: ObjectForm, subject: string): string[] {
  if (formOf(value) !== 'object') return [`${subject} must be an object, not ${describeValue(value)}`];
  const given = new Map(Object.entries(value as object).filter(([, each]) => each !== undefined));
  const faults = required.filter((key) => !given.has(key)).map((key) => `${subject} needs ${quote(key)}`);
  for (const [key, each] of given) {
    if (!Object.hasOwn(keys, key)) {
      faults.push(`${subject} has the unknown key ${quote(key)}. ${suggest(key, Object.keys(keys))}`);
    } else if (keys[key] !== 'any' && keys[key] !== formOf(each)) {
      faults.push(`${subject} needs ${quote(key)} to be of type ${keys[key]}, not ${describeValue(each)}`);
    }
  }
  return faults;
}

function formOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}
