import type { Annotation } from '../../../annotations/annotation.js';
import type { AnyElementOptions } from '../../../annotations/property-annotations.js';
import type { XmlNode } from '../../../xml/node.js';
import { addressedTo } from '../../../xsd/customizations.js';
import type { GeneratorConfig } from '../config.js';
import { classesAndGroups, type Plan } from '../plan/plan.js';

type Mode = GeneratorConfig['wildcards'];

/** Says how element wildcards bind what they match: as `wildcard:lax` and its kin say, or else as the config does. */
export function setWildcardModes(plan: Plan): void {
  for (const { module, fields } of classesAndGroups(plan)) {
    for (const field of fields) {
      const mode = modeIn(field.appinfo) ?? module.config.wildcards;
      field.annotations = field.annotations.map((annotation): Annotation => {
        if (annotation.kind === 'XmlAnyElement') return inMode(annotation, mode);
        if (annotation.kind !== 'XmlChoice') return annotation;
        const keys = Object.entries(annotation.value).map(([key, options]) => {
          const own = modeIn(field.keys.get(key)?.appinfo ?? []) ?? mode;
          return [key, options.any ? { ...options, any: inMode(options.any, own) } : options];
        });
        return { ...annotation, value: Object.fromEntries(keys) };
      });
    }
  }
}

function modeIn(appinfo: readonly XmlNode[]): Mode {
  const names = addressedTo('wildcard', appinfo).map(({ name }) => name.localName);
  return names.find((name) => name === 'lax' || name === 'strict' || name === 'skip');
}

/** Only `strict` changes what is valid. */
function inMode<Options extends AnyElementOptions>(options: Options, mode: Mode): Options {
  if (mode === undefined) return options;
  if (mode === 'strict') return { ...options, processContents: 'strict' };
  const lax = mode === 'lax';
  return lax === (options.processContents !== 'skip') ? options : { ...options, lax };
}
