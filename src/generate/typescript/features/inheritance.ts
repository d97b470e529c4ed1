import { getOwn } from '../../../model/instances/containers.js';
import type { XmlNode } from '../../../xml/node.js';
import { addressedTo } from '../../../xsd/customizations.js';
import { lines, type Code } from '../code/layout.js';
import type { ImportedName, Inheritance } from '../config.js';
import type { ClassPlan } from '../plan/plan.js';
import type { FileScope } from '../print/scope.js';

/** What of the user's own a class extends and implements. What is for all classes goes on those with no base. */
export function inheritanceOf({ base, module, customization, appinfo }: ClassPlan): Inheritance {
  const { config } = module;
  const stated = (kind: string): ImportedName[] =>
    addressedTo('inheritance', appinfo)
      .filter(({ name }) => name.localName === kind)
      .flatMap(
        ({ text }: XmlNode) =>
          (getOwn(config.javaTypes ?? {}, text.trim()) as ImportedName | undefined) ?? [],
      );
  const interfaces = [...(customization.implements ?? []), ...stated('implements')];
  if (base?.module.config === config) return { implements: interfaces };
  const superclass = base ? undefined : (customization.extends ?? stated('extends').at(0) ?? config.extends);
  return { extends: superclass, implements: [...interfaces, ...(config.implements ?? [])] };
}

export function printTransientBases(scope: FileScope): Code[] {
  const classes = scope.file.declarations.filter((each) => each.kind === 'class');
  const bases = new Set(
    classes.flatMap((each) => inheritanceOf(each).extends ?? []).map((base) => scope.imported(base)),
  );
  if (bases.size === 0) return [];
  const mark = (base: string): string =>
    `${scope.library('annotate')}(${base}, { class: ${scope.library('XmlTransient')}() });`;
  return [lines(['// A base class of your own is no type of the schema.', ...[...bases].map(mark)])];
}
