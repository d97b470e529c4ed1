// The part of XPath 1.0 with which binding files point into a schema: paths over elements and attributes, with
// predicates, unions and the common functions. XPath packages need a DOM, or are several times the size of this folder.

import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import type { QName } from '../../xml/qname.js';
import type { XmlNode } from '../../xml/node.js';
import { getOrAdd } from '../../get-or-add.js';

/** An element with its place in the tree, an attribute, or the document, which has no name. */
export interface PathNode {
  readonly name?: QName;
  readonly xml?: XmlNode;
  readonly value: string;
  readonly parent?: PathNode;
  readonly children: PathNode[];
}

interface Focus {
  readonly node: PathNode;
  readonly position: number;
  readonly size: number;
}

type Value = PathNode[] | string | number | boolean;
type Expression = (focus: Focus) => Value;
type Step = (node: PathNode) => PathNode[];

/** The node of a document's root element. */
export function treeOf(root: XmlNode): PathNode {
  const wrap = (xml: XmlNode, parent: PathNode): PathNode => {
    const node: PathNode = { name: xml.name, xml, value: '', parent, children: [] };
    for (const child of xml.elements()) node.children.push(wrap(child, node));
    return node;
  };
  const document: PathNode = { value: '', children: [] };
  document.children.push(wrap(root, document));
  return document.children[0];
}

/** Reads a path, whose prefixes are those in scope at `scope`, into a function from a node to those that it selects. */
export function compileXPath(text: string, scope: XmlNode): Step {
  const expression = new XPathParser(text, scope).parse();
  return (node) => nodesOf(expression({ node, position: 1, size: 1 }));
}

const descendants: Step = (node) => node.children.flatMap((child) => [child, ...descendants(child)]);
const ancestors: Step = ({ parent }) => (parent ? [parent, ...ancestors(parent)] : []);

/** A predicate such as `[@name='Order']`. Nearly every step of a binding file has one. */
interface Key {
  readonly attribute: string;
  readonly value: string;
}

const indexes = new WeakMap<PathNode, Map<string, Map<string | undefined, PathNode[]>>>();

/** The children or descendants that have a key. Without an index, each binding of a file would search the whole schema. */
function having(axis: 'child' | 'descendant', { attribute, value }: Key): Step {
  return (node) => {
    const index = getOrAdd(
      getOrAdd(indexes, node, () => new Map()),
      `${axis} ${attribute}`,
      () => {
        const byValue = new Map<string | undefined, PathNode[]>();
        for (const each of axis === 'child' ? node.children : descendants(node)) {
          getOrAdd(byValue, each.xml?.attribute(attribute), () => []).push(each);
        }
        return byValue;
      },
    );
    return index.get(value) ?? [];
  };
}

const AXES = new Map<string, Step>([
  ['child', (node) => node.children],
  ['descendant', descendants],
  ['descendant-or-self', (node) => [node, ...descendants(node)]],
  ['parent', ({ parent }) => (parent ? [parent] : [])],
  ['ancestor', ancestors],
  ['self', (node) => [node]],
  ['attribute', (parent) => parent.xml?.attributes.map((each) => ({ ...each, parent, children: [] })) ?? []],
]);

const FUNCTIONS = new Map<string, (focus: Focus, ...values: Value[]) => Value>([
  ['not', (_, value = '') => !isTrue(value)],
  ['true', () => true],
  ['false', () => false],
  ['position', ({ position }) => position],
  ['last', ({ size }) => size],
  ['count', (_, nodes = '') => nodesOf(nodes).length],
  ['local-name', ({ node }, nodes = [node]) => nodesOf(nodes)[0]?.name?.localName ?? ''],
  ['namespace-uri', ({ node }, nodes = [node]) => nodesOf(nodes)[0]?.name?.namespace ?? ''],
  ['contains', (_, text = '', part = '') => textOf(text).includes(textOf(part))],
  ['starts-with', (_, text = '', part = '') => textOf(text).startsWith(textOf(part))],
  ['ends-with', (_, text = '', part = '') => textOf(text).endsWith(textOf(part))],
  ['string-length', (_, text = '') => textOf(text).length],
]);

const COMPARISONS = new Map<string, (a: string, b: string) => boolean>([
  ['=', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['<', (a, b) => Number(a) < Number(b)],
  ['<=', (a, b) => Number(a) <= Number(b)],
  ['>', (a, b) => Number(a) > Number(b)],
  ['>=', (a, b) => Number(a) >= Number(b)],
]);

const TOKEN =
  /'[^']*'|"[^"]*"|\d+|[\p{L}_][\p{L}\p{N}_.-]*(?::(?:[\p{L}_][\p{L}\p{N}_.-]*|\*))?|\/\/|\.\.|::|[!<>]=|\S/gu;
const NAME_TEST = /^(?:([^:]+):)?([\p{L}_][^:]*|\*)$/u;

class XPathParser {
  readonly #tokens: string[];
  #at = 0;

  constructor(
    text: string,
    private readonly scope: XmlNode,
  ) {
    this.#tokens = text.match(TOKEN) ?? [];
  }

  parse(): Expression {
    const expression = this.#or();
    return this.#at < this.#tokens.length ? this.#refuse('its end') : expression;
  }

  #or(): Expression {
    const parts = this.#list('or', () => this.#and());
    return parts.length === 1 ? parts[0] : (focus) => parts.some((part) => isTrue(part(focus)));
  }

  #and(): Expression {
    const parts = this.#list('and', () => this.#comparison());
    return parts.length === 1 ? parts[0] : (focus) => parts.every((part) => isTrue(part(focus)));
  }

  #comparison(): Expression {
    const left = this.#union();
    const compare = COMPARISONS.get(this.#tokens[this.#at]);
    if (!compare) return left;
    this.#at++;
    const right = this.#union();
    return (focus) => textsOf(left(focus)).some((a) => textsOf(right(focus)).some((b) => compare(a, b)));
  }

  #union(): Expression {
    const parts = this.#list('|', () => this.#operand());
    return parts.length === 1
      ? parts[0]
      : (focus) => [...new Set(parts.flatMap((part) => nodesOf(part(focus))))];
  }

  #operand(): Expression {
    const [token = '', next] = this.#tokens.slice(this.#at, this.#at + 2);
    if (/^(['"]).*\1$|^\d/s.test(token)) {
      this.#at++;
      return () => (/^\d/.test(token) ? Number(token) : token.slice(1, -1));
    }
    if (this.#take('(')) {
      const inner = this.#or();
      this.#expect(')');
      const filter = this.#predicates();
      const steps = this.#moreSteps([]);
      return (focus) => {
        const value = inner(focus);
        return Array.isArray(value) ? follow(filter(value), steps) : value;
      };
    }
    if (next === '(' && token !== 'node') return this.#call(token);
    const isAbsolute = token === '/' || token === '//';
    const steps = this.#moreSteps(
      isAbsolute ? [(node) => [node, ...ancestors(node)].slice(-1)] : [this.#step()],
    );
    return ({ node }) => follow([node], steps);
  }

  #call(name: string): Expression {
    const apply =
      FUNCTIONS.get(name) ?? fail('INVALID_MAPPING', `the function ${quote(name)} is not supported`);
    this.#at += 2;
    const values = this.#tokens[this.#at] === ')' ? [] : this.#list(',', () => this.#or());
    this.#expect(')');
    return (focus) => apply(focus, ...values.map((value) => value(focus)));
  }

  #moreSteps(steps: Step[]): Step[] {
    for (;;) {
      if (this.#take('//')) steps.push(this.#anyDepth());
      else if (!this.#take('/')) return steps;
      steps.push(this.#step());
    }
  }

  /** What `//` stands for: the node and its descendants, or those of them in which the next step can find something. */
  #anyDepth(): Step {
    const key = this.#keyAhead();
    if (!key) return (node) => [node, ...descendants(node)];
    const find = having('descendant', key);
    return (node) => find(node).flatMap(({ parent }) => parent ?? []);
  }

  /** The key of the next step, if that is a name with a key as its first predicate. */
  #keyAhead(): Key | undefined {
    const [name, open, at, attribute, equals, literal, close] = this.#tokens.slice(this.#at, this.#at + 7);
    const isKey =
      [open, at, equals, close].join('') === '[@=]' &&
      NAME_TEST.test(name) &&
      /^[\w-]+$/.test(attribute) &&
      /^(['"]).*\1$/s.test(literal);
    return isKey ? { attribute, value: literal.slice(1, -1) } : undefined;
  }

  #step(): Step {
    if (this.#take('.')) return (node) => [node];
    if (this.#take('..')) return ({ parent }) => (parent ? [parent] : []);
    let name = this.#take('@') ? 'attribute' : 'child';
    if (this.#tokens[this.#at + 1] === '::') name = this.#tokens[(this.#at += 2) - 2];
    const key = name === 'child' ? this.#keyAhead() : undefined;
    const axis =
      (key ? having('child', key) : AXES.get(name)) ??
      fail('INVALID_MAPPING', `the axis ${quote(name)} is not supported`);
    const test = this.#nodeTest();
    const filter = this.#predicates();
    return (node) => filter(axis(node).filter(test));
  }

  #nodeTest(): (node: PathNode) => boolean {
    const [, prefix, local] = NAME_TEST.exec(this.#tokens[this.#at] ?? '') ?? this.#refuse('a name');
    this.#at++;
    if (local === 'node' && this.#take('(')) return (this.#expect(')'), () => true);
    // As in XPath 1.0, a name with no prefix is in no namespace.
    const namespace = prefix === undefined ? '' : this.scope.resolvePrefix(prefix);
    if (namespace === undefined) fail('INVALID_MAPPING', `the prefix ${quote(prefix)} is not declared`);
    if (local === '*') return ({ name }) => !!name && (prefix === undefined || name.namespace === namespace);
    return ({ name }) => name?.localName === local && name.namespace === namespace;
  }

  #predicates(): (nodes: PathNode[]) => PathNode[] {
    const predicates: Expression[] = [];
    while (this.#take('[')) {
      predicates.push(this.#or());
      this.#expect(']');
    }
    const keep = (nodes: PathNode[], predicate: Expression): PathNode[] =>
      nodes.filter((node, index) => {
        const value = predicate({ node, position: index + 1, size: nodes.length });
        return typeof value === 'number' ? value === index + 1 : isTrue(value);
      });
    return (nodes) => predicates.reduce(keep, nodes);
  }

  #list(separator: string, read: () => Expression): Expression[] {
    const parts = [read()];
    while (this.#take(separator)) parts.push(read());
    return parts;
  }

  #take(token: string): boolean {
    const isNext = this.#tokens[this.#at] === token;
    if (isNext) this.#at++;
    return isNext;
  }

  #expect(token: string): void {
    if (!this.#take(token)) this.#refuse(quote(token));
  }

  #refuse(expected: string): never {
    const found = this.#at < this.#tokens.length ? quote(this.#tokens[this.#at]) : 'its end';
    return fail('INVALID_MAPPING', `expected ${expected}, but found ${found}`);
  }
}

function follow(start: PathNode[], steps: readonly Step[]): PathNode[] {
  return steps.reduce((nodes, step) => [...new Set(nodes.flatMap(step))], start);
}

function nodesOf(value: Value): PathNode[] {
  return Array.isArray(value)
    ? value
    : fail('INVALID_MAPPING', `expected nodes, but found ${quote(String(value))}`);
}

function textsOf(value: Value): string[] {
  return Array.isArray(value) ? value.map((node) => node.value) : [String(value)];
}

function textOf(value: Value): string {
  return textsOf(value)[0] ?? '';
}

function isTrue(value: Value): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}
