import { DEFAULT_LIMITS, failLimit, type Limits } from '../errors/limits.js';
import type { Place } from '../errors/oxbind-error.js';
import { isBlank } from './chars.js';
import { END, END_OF_DOCUMENT, START, TEXT, type Token, type XmlCursor } from './cursor.js';
import type { XmlNode } from './node.js';
import { PathStep } from './path-step.js';
import type { Scope } from './scope.js';

/** An element that the cursor has entered. */
interface EnteredNode {
  readonly node: XmlNode;
  readonly parent: EnteredNode | undefined;
  readonly depth: number;
  readonly step: PathStep;
  readonly position: number;
  nextChild: number;
}

/** Steps through a tree of nodes. Text and end tags are located at the start tag of their element. */
export class NodeCursor implements XmlCursor {
  localName = '';
  namespace = '';
  prefix = '';
  attributeCount = 0;

  private readonly visits: EnteredNode[] = [];
  /** The element that the current token belongs to. */
  private current: EnteredNode;
  private token: Token | undefined = undefined;
  private characters = '';

  constructor(
    root: XmlNode,
    private readonly limits: Limits = DEFAULT_LIMITS,
  ) {
    this.current = this.visit(root, undefined);
  }

  nextTag(): Token {
    return this.next();
  }

  next(): Token {
    return (this.token = this.advance());
  }

  skipElement(): void {
    this.current.nextChild = this.current.node.children.length;
    this.next();
  }

  lookAhead(): XmlCursor {
    const ahead = new NodeCursor(this.current.node, this.limits);
    ahead.next();
    return ahead;
  }

  attributeLocalName(index: number): string {
    return this.current.node.attributes[index].name.localName;
  }

  attributeNamespace(index: number): string {
    return this.current.node.attributes[index].name.namespace;
  }

  attributePrefix(index: number): string {
    return this.current.node.attributes[index].name.prefix;
  }

  attributeValue(index: number): string {
    return this.current.node.attributes[index].value;
  }

  text(): string {
    return this.characters;
  }

  isBlank(): boolean {
    return isBlank(this.characters);
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.current.node.resolvePrefix(prefix);
  }

  namespacesInScope(): Scope {
    return this.current.node.namespaces;
  }

  position(): number {
    return this.current.position;
  }

  locate(position: number): Place {
    const { node, step } = this.visits[position];
    return { line: node.line, column: node.column, path: step.path() };
  }

  private advance(): Token {
    if (this.token === undefined) return this.start();
    if (this.token === END || this.token === END_OF_DOCUMENT) {
      if (this.current.parent === undefined) return END_OF_DOCUMENT;
      this.current = this.current.parent;
    }
    const { current } = this;
    const { children } = current.node;
    let child = children[current.nextChild];
    for (this.characters = ''; typeof child === 'string'; child = children[++current.nextChild]) {
      this.characters += child;
    }
    if (this.characters !== '') return TEXT;
    if (current.nextChild >= children.length) {
      current.step.leave();
      return END;
    }
    current.nextChild++;
    this.current = this.visit(child, current);
    return this.start();
  }

  private visit(node: XmlNode, parent: EnteredNode | undefined): EnteredNode {
    const step = (parent?.step ?? new PathStep()).enter(node.name.localName);
    const visit = {
      node,
      parent,
      depth: (parent?.depth ?? 0) + 1,
      step,
      position: this.visits.length,
      nextChild: 0,
    };
    this.visits.push(visit);
    return visit;
  }

  private start(): Token {
    const { limits } = this;
    const { node, depth, position } = this.current;
    if (depth > limits.maxDepth) {
      failLimit(limits, 'maxDepth', 'Elements nest too deeply', this.locate(position));
    }
    if (node.attributes.length > limits.maxAttributes) {
      failLimit(limits, 'maxAttributes', 'An element has too many attributes', this.locate(position));
    }
    this.localName = node.name.localName;
    this.namespace = node.name.namespace;
    this.prefix = node.name.prefix;
    this.attributeCount = node.attributes.length;
    return START;
  }
}
