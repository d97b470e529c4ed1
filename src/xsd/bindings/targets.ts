// Finds the parts of the schemas that one `<jaxb:bindings>` element is about, by `schemaLocation`, `node` and `scd`.

import { fail, OxbindError } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { WSDL_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode } from '../../xml/node.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { normalizeLocation, resolveLocation } from '../location.js';
import { getOrAdd } from '../../get-or-add.js';
import { compileXPath, treeOf, type PathNode } from './xpath.js';

/** One step of a schema component designator: an axis, which `~` and `@` abbreviate, and a name. */
const SCD_STEP = /^(?:(~|@)|([\w-]+)::)?(?:([^:[\]]+):)?([^:[\]]*)$/;

const SCD_AXES = new Map([
  ['', ['element']],
  ['element', ['element']],
  ['schemaElement', ['element']],
  ['~', ['complexType', 'simpleType']],
  ['type', ['complexType', 'simpleType']],
  ['@', ['attribute']],
  ['attribute', ['attribute']],
  ['schemaAttribute', ['attribute']],
  ['group', ['group']],
  ['attributeGroup', ['attributeGroup']],
  ['model', ['sequence', 'choice', 'all']],
  ['any', ['any']],
  ['anyAttribute', ['anyAttribute']],
]);

/** What a designator looks through on its way from a type to the type's elements and attributes. */
const TRANSPARENT = /^(sequence|choice|all|complexContent|simpleContent|extension|restriction)$/;

/** A path through `wsdl:types`: the step that comes next, its position if it has one, and the rest. */
const TO_SCHEMA = /:types(\/\/?[\w.-]+:\w+)(?:\[(\d+)\])?(.*)$/s;

export class Targets {
  readonly #trees = new Map<XmlNode, PathNode>();
  /** A chameleon schema has one node for each namespace that includes it. */
  readonly #nodes = new Map<XmlNode, SchemaNode[]>();

  constructor(private readonly roots: readonly SchemaNode[]) {}

  /** The targets of `bindings`, which stands within an element whose targets are `outer`. Throws if it misses. */
  of(
    bindings: XmlNode,
    file: string | undefined,
    outer: readonly SchemaNode[] | undefined,
  ): readonly SchemaNode[] | undefined {
    const stated = (name: string): string | undefined => bindings.attribute(name)?.trim();
    const [location, path, scd] = [
      stated('schemaLocation') ?? stated('wsdlLocation'),
      stated('node'),
      stated('scd'),
    ];
    const mayMiss = isTrue(bindings, 'if-exists') || isTrue(bindings, 'required') === false;
    const inDocuments = location === undefined ? outer : this.#documentsAt(location, file, mayMiss);
    const pointer = path ?? scd;
    if (pointer === undefined || inDocuments?.length === 0) return inDocuments;
    const starts = inDocuments ?? this.roots;
    const found = explained(pointer, () =>
      path === undefined
        ? byDesignator(pointer, bindings, starts, this.roots)
        : this.#throughWsdl(path, bindings, starts),
    );
    if (!found) return inDocuments;
    const count = new Set(found.map(({ xml }) => xml)).size;
    if (count === 0 && !mayMiss) fail('INVALID_MAPPING', `${quote(pointer)} selects nothing in the schemas`);
    // A path selects one node for each node that it starts from, and x-schema:: all the files of a namespace.
    if (path !== undefined && count > starts.length && !isTrue(bindings, 'multiple')) {
      fail('INVALID_MAPPING', `${quote(path)} selects ${count} nodes; if that is meant, add multiple="true"`);
    }
    return found;
  }

  /** A schema that a catalog supplies, or that was given as text, is not where the file says; its name will do then. */
  #documentsAt(location: string, file: string | undefined, mayMiss: boolean): readonly SchemaNode[] {
    if (location === '*') return this.roots;
    // XJC numbers the schemas within a WSDL in this way.
    const [, wsdl, ordinal] = /^(.*)#types\?schema(\d+)$/.exec(location) ?? [];
    if (wsdl !== undefined) {
      const schema = this.#documentsAt(wsdl, file, mayMiss).at(Number(ordinal) - 1);
      return schema
        ? [schema]
        : mayMiss
          ? []
          : fail('INVALID_MAPPING', `${quote(wsdl)} has no schema number ${ordinal}`);
    }
    const wanted = normalizeLocation(resolveLocation(location.replace(/^file:(?!\/)/, ''), file));
    const isOneFile = (roots: readonly SchemaNode[]): boolean =>
      new Set(roots.map(({ document, xml }) => document.location ?? xml)).size === 1;
    const where = (test: (location: string | undefined) => boolean): SchemaNode[] =>
      this.roots.filter(({ document }) => test(document.location));
    const exact = where((own) => own === wanted);
    if (exact.length > 0) return exact;
    const byName = where((own) => own !== undefined && fileNameOf(own) === fileNameOf(wanted));
    const found = mayMiss
      ? [byName].find(isOneFile)
      : [byName, where((own) => own === undefined)].find(isOneFile);
    if (found ?? mayMiss) return found ?? [];
    const known = this.roots.flatMap(({ document }) =>
      document.location ? fileNameOf(document.location) : [],
    );
    const advice =
      byName.length > 0
        ? 'Several have that name, so give its path.'
        : suggest(fileNameOf(wanted), new Set(known));
    return fail('INVALID_MAPPING', `${quote(location)} is not among the schemas. ${advice}`);
  }

  /** A path may lead through a WSDL to its schemas. One that ends elsewhere in the WSDL gives `undefined`. */
  #throughWsdl(path: string, scope: XmlNode, starts: readonly SchemaNode[]): SchemaNode[] | undefined {
    const [, prefix] = /^\/*([\w.-]+):/.exec(path) ?? [];
    if (!prefix || scope.resolvePrefix(prefix) !== WSDL_NAMESPACE) return this.#byPath(path, scope, starts);
    const [, step, ordinal, rest] = TO_SCHEMA.exec(path) ?? [];
    if (step === undefined) return undefined;
    const schemas = ordinal === undefined ? starts : starts.slice(Number(ordinal) - 1, Number(ordinal));
    return this.#byPath(step + rest, scope, schemas);
  }

  #byPath(path: string, scope: XmlNode, starts: readonly SchemaNode[]): SchemaNode[] {
    const select = compileXPath(path, scope);
    const found = starts.flatMap((start) =>
      select(this.#pathNodeOf(start)).flatMap(
        ({ xml }) =>
          (xml && this.#nodes.get(xml)) ?? fail('INVALID_MAPPING', 'it selects what cannot be customised'),
      ),
    );
    return [...new Set(found)];
  }

  #pathNodeOf(node: SchemaNode): PathNode {
    const known = this.#trees.get(node.xml);
    if (known) return known;
    let root = node;
    while (root.parent) root = root.parent;
    const indexSchema = (each: SchemaNode): void => {
      getOrAdd(this.#nodes, each.xml, () => []).push(each);
      each.children.forEach(indexSchema);
    };
    const indexTree = (each: PathNode): void => {
      if (each.xml) this.#trees.set(each.xml, each);
      each.children.forEach(indexTree);
    };
    this.roots.filter(({ xml }) => xml === root.xml).forEach(indexSchema);
    indexTree(treeOf(root.xml));
    return this.#pathNodeOf(node);
  }
}

/** `undefined` if the attribute is absent. */
export function isTrue(xml: XmlNode, attribute: string): boolean | undefined {
  const value = xml.attribute(attribute)?.trim();
  return value === undefined ? undefined : value === 'true' || value === '1';
}

function fileNameOf(location: string): string {
  return location.replace(/.*\//, '');
}

function explained<Result>(pointer: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    return fail('INVALID_MAPPING', `In ${quote(pointer)}, ${error.message}`);
  }
}

/** Follows a schema component designator, such as `x-schema::p`, `~p:Order/p:line` or `p:order/~0/@id`. */
function byDesignator(
  scd: string,
  scope: XmlNode,
  starts: readonly SchemaNode[],
  roots: readonly SchemaNode[],
): SchemaNode[] {
  const namespaceOf = (prefix: string): string =>
    scope.resolvePrefix(prefix) ??
    (prefix ? fail('INVALID_MAPPING', `the prefix ${quote(prefix)} is not declared`) : '');
  let nodes = [...(scd.startsWith('/') ? roots : starts)];
  for (const step of scd.replace(/^\//, '').split('/')) {
    const [, sign, axis = sign ?? '', prefix, name] = SCD_STEP.exec(step) ?? [];
    if (axis === 'x-schema') {
      nodes = roots.filter(({ document }) => name === '*' || document.targetNamespace === namespaceOf(name));
      continue;
    }
    const kinds =
      (name && SCD_AXES.get(axis)) || fail('INVALID_MAPPING', `the step ${quote(step)} is not supported`);
    const inNamespace = ({ isGlobal, document }: SchemaNode): boolean =>
      !isGlobal || prefix === undefined || document.targetNamespace === namespaceOf(prefix);
    nodes = nodes.flatMap((node) => componentsIn(node, kinds).get(name) ?? []).filter(inNamespace);
  }
  return nodes;
}

const components = new WeakMap<SchemaNode, Map<readonly string[], Map<string, SchemaNode[]>>>();

/** The components of some kinds that one step from a node can reach, by name; and all of them under `*`. */
function componentsIn(node: SchemaNode, kinds: readonly string[]): Map<string, SchemaNode[]> {
  const within = (parent: SchemaNode): SchemaNode[] =>
    parent.children.flatMap((child) => {
      if (kinds.includes(child.kind)) return child;
      return TRANSPARENT.test(child.kind) || (child.kind === 'complexType' && !child.isGlobal)
        ? within(child)
        : [];
    });
  return getOrAdd(
    getOrAdd(components, node, () => new Map()),
    kinds,
    () => {
      const found = within(node);
      const byName = new Map([['*', found]]);
      for (const each of found) getOrAdd(byName, designatedName(each), () => []).push(each);
      return byName;
    },
  );
}

/** The designators of XJC name an anonymous type 0, and a model group by its compositor. */
function designatedName(node: SchemaNode): string {
  if (/^(sequence|choice|all)$/.test(node.kind)) return node.kind;
  return node.get('name') ?? node.get('ref')?.replace(/.*:/, '') ?? '0';
}
