import { fail } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import type { Layout, Match } from '../../model/layout.js';
import type { Model } from '../../model/model.js';
import type { ElementDeclaration } from '../../model/types.js';
import { passes, type NameTest } from '../../xml/name-test.js';
import { isNCName } from '../../xml/names.js';

const STEP = /\/(?:\{([^}]*)\}|([^/{}:]+):)?([^/{}:]+)/gy;

/** Reads a path such as `/feed/entry`. A step is `name`, `{uri}name`, `prefix:name` or `*`. */
export function parsePath(path: string, prefixes: ReadonlyMap<string, string>): NameTest[] {
  const steps = [...path.matchAll(STEP)];
  const isWhole = steps.length > 0 && steps.map(([step]) => step).join('') === path;
  if (!isWhole || steps.some(([, , , name]) => name !== '*' && !isNCName(name))) {
    const expected = 'element names from the root on, such as "/feed/entry" or "/{uri}feed/*"';
    fail('INVALID_OPTION', `The path ${quote(path)} cannot be read; expected ${expected}`);
  }
  return steps.map(([, uri, prefix, name]) => ({
    namespace: prefix === undefined ? uri : namespaceOf(prefix, prefixes),
    localName: name === '*' ? undefined : name,
  }));
}

function namespaceOf(prefix: string, prefixes: ReadonlyMap<string, string>): string {
  const found = [...prefixes].findLast(([, each]) => each === prefix);
  if (found) return found[0];
  const fix = `name it in namespacePrefixes, or write {uri}name. ${suggest(prefix, prefixes.values())}`;
  return fail('INVALID_OPTION', `The prefix ${quote(prefix)} in the path is not known; ${fix}`);
}

/** The global elements that pass a test. */
export function globalsPassing(model: Model, test: NameTest): ElementDeclaration[] {
  return [...model.elements.values()].filter(({ name }) => passes(test, name));
}

/** The children that a layout maps and that pass a test. */
export function matchesPassing(layout: Layout | undefined, test: NameTest): Match[] {
  const matches = test.localName === undefined ? undefined : layout?.byName.get(test.localName);
  return matches?.filter(({ step }) => passes(test, step.name)) ?? [];
}

export function layoutWithin({ value }: Pick<ElementDeclaration, 'value'>): Layout | undefined {
  return value.kind === 'object' ? value.type.layout : undefined;
}
