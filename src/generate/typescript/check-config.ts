import { BOOLEAN, checkOptions, type OptionRule } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue, listOf, suggest } from '../../errors/wording.js';
import { isNCName } from '../../xml/names.js';
import { isIdentifier } from '../../xsd/names.js';
import {
  FEATURES,
  has,
  instanceMembers,
  memberName,
  MEMBERS,
  PREFIXES,
  STATIC_MEMBERS,
  type GeneratorConfig,
  type GeneratorFeature,
} from './config.js';
import { GLOBALS, isObjectMember, RESERVED_WORDS } from './identifiers.js';

type Rules = Readonly<Record<string, OptionRule>>;

const CHANGING: readonly GeneratorFeature[] = ['fluentSetters', 'collectionSetters', 'observable'];

/** Refuses whatever could not be generated as it is given. `others` are further options that may stand beside. */
export function checkConfig(config: GeneratorConfig, others: Rules = {}): void {
  checkOptions(config, { ...configRules(), ...others });
  for (const feature of config.features ?? []) {
    if (FEATURES.includes(feature)) continue;
    fail(
      'INVALID_OPTION',
      `Unknown feature ${describeValue(feature)}. ${suggest(String(feature), FEATURES)}`,
    );
  }
  const changing = CHANGING.filter((feature) => has(config, feature));
  if (has(config, 'immutable') && changing.length > 0) {
    fail('INVALID_OPTION', `Immutable classes cannot have ${listOf(changing)}; use builder or modifier`);
  }
  if (config.decorators === false && typeof config.nullability === 'object') {
    fail('INVALID_OPTION', 'Nullability decorators of your own cannot be attached with decorators: false');
  }
  checkMemberNames(config);
}

function checkMemberNames(config: GeneratorConfig): void {
  const statics = STATIC_MEMBERS.map((member) => memberName(config, member));
  const prefixes = PREFIXES.map((member) => memberName(config, member));
  for (const names of [instanceMembers(config), ['name', 'length', 'prototype', ...statics], prefixes]) {
    const taken = names.find((name, index) => names.indexOf(name) < index);
    if (taken) fail('INVALID_OPTION', `In memberNames: the name ${taken} is taken`);
  }
}

function configRules(): Record<keyof GeneratorConfig, OptionRule> {
  const name = text('an identifier', isIdentifier);
  const member = text(
    'an identifier that objects do not use',
    (it) => isIdentifier(it) && !isObjectMember(it),
  );
  const declared = text('an identifier that is not reserved', isDeclarable);
  const from = text('the name or path of a module', Boolean);
  const imported = shape({ name, from }, 'name', 'from');
  const inheritance = { extends: imported, implements: arrayOf(imported) };
  const members = [...Object.keys(MEMBERS), ...STATIC_MEMBERS, ...PREFIXES];
  const decorators = shape({ from, nonNull: name, nullable: name }, 'from');
  return {
    ...inheritance,
    features: ['an array of features', Array.isArray],
    memberNames: shape(Object.fromEntries(members.map((each) => [each, member]))),
    nullability: [`true, false or ${decorators[0]}`, (value) => BOOLEAN[1](value) || decorators[1](value)],
    types: tableOf(shape({ ...inheritance, name: declared, properties: tableOf(member), adapter: imported })),
    javaTypes: tableOf(imported),
    wildcards: oneOf('lax', 'strict', 'skip'),
    namespacePrefixes: tableOf(text('a prefix', (it) => it === '' || (isNCName(it) && !/^xml/i.test(it)))),
    moduleNames: tableOf(declared),
    importExtension: oneOf('.js', '.ts', ''),
    episode: BOOLEAN,
    decorators: BOOLEAN,
  };
}

function isDeclarable(name: string): boolean {
  return isIdentifier(name) && !RESERVED_WORDS.includes(name) && !GLOBALS.includes(name);
}

function text(expected: string, test: (value: string) => boolean): OptionRule {
  return [expected, (value) => typeof value === 'string' && test(value)];
}

function oneOf(...values: string[]): OptionRule {
  return text(listOf(values.map((value) => `"${value}"`)), (value) => values.includes(value));
}

function arrayOf([expected, test]: OptionRule): OptionRule {
  return [`an array, each item ${expected}`, (value) => Array.isArray(value) && value.every(test)];
}

// The rules below throw for a fault within the object, so that the message names the very key.

function shape(rules: Rules, ...required: string[]): OptionRule {
  const test = (value: unknown): boolean => {
    if (!isRecord(value)) return false;
    checkOptions(value, rules);
    return required.every((key) => value[key] !== undefined);
  };
  return [required.length > 0 ? `an object with ${listOf(required, 'and')}` : 'an object', test];
}

function tableOf(rule: OptionRule): OptionRule {
  const test = (value: unknown): boolean => {
    if (!isRecord(value)) return false;
    for (const [key, each] of Object.entries(value)) {
      if (rule[1](each)) continue;
      const message = `The value for "${key}" must be ${rule[0]}, not ${describeValue(each)}`;
      fail('INVALID_OPTION', message);
    }
    return true;
  };
  return ['an object', test];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
