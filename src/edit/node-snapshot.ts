import type { OutputElement } from '../marshal/elements.js';
import { XmlNode } from '../xml/node.js';
import type { Content, Recorder } from './recorder.js';
import { Snapshot } from './snapshot.js';

/** A node as it was read. It stands in for that node when old content is recorded, since a node can be renamed. */
export class NodeCopy extends XmlNode {
  constructor(
    node: XmlNode,
    children: (NodeCopy | string)[],
    readonly snapshot: NodeSnapshot,
  ) {
    const attributes = node.attributes.map(({ name, value }) => ({ name, value }));
    super(node.name, { attributes, children, namespaces: node.namespaces });
  }

  /** Whether a value is the node that was copied, and still has its name. The name is written by its parent. */
  standsFor(value: unknown): boolean {
    return value === this.snapshot.object && (value as XmlNode).name === this.name;
  }
}

export class NodeSnapshot extends Snapshot {
  readonly copy: NodeCopy;

  constructor(node: XmlNode) {
    super(node);
    const children = node.children.map((child) => {
      if (typeof child === 'string') return child;
      const snapshot = new NodeSnapshot(child);
      this.addChild(snapshot);
      return snapshot.copy;
    });
    this.copy = new NodeCopy(node, children, this);
  }

  content(element: OutputElement, recorder: Recorder): Content {
    const content = recorder.contentOf({ ...element, value: this.copy });
    for (const child of content.elements()) child.snapshot = (child.element?.value as NodeCopy).snapshot;
    return content;
  }

  refresh(recorder: Recorder): boolean {
    const { copy } = this;
    const { namespaces, attributes, children } = this.object as XmlNode;
    const isSame =
      copy.standsFor(this.object) &&
      namespaces === copy.namespaces &&
      attributes?.length === copy.attributes.length &&
      copy.attributes.every(
        (old, at) => old.name === attributes[at]?.name && old.value === attributes[at].value,
      ) &&
      children?.length === copy.children.length &&
      copy.children.every((old, at) =>
        old instanceof NodeCopy ? old.standsFor(children[at]) : old === children[at],
      );
    return this.refreshChildren(isSame, recorder);
  }
}
