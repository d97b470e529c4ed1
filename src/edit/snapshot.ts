import type { OutputElement } from '../marshal/elements.js';
import type { Content, Recorder } from './recorder.js';

/** The state of one mapped object or `XmlNode` just after it was read. */
export abstract class Snapshot {
  /** Whether the object, or anything inside it, differed at the latest `refresh`. */
  isChanged = false;
  /** Whether its own values were the same then, so that any change lies in the objects that it holds. */
  hasSameValues = false;
  // The children are linked, since an array for each object would double what the garbage collector must move.
  private firstChild: Snapshot | undefined = undefined;
  private nextSibling: Snapshot | undefined = undefined;

  constructor(readonly object: object) {}

  /** What the marshaller would have written for the object as this element. */
  abstract content(element: OutputElement, recorder: Recorder): Content;
  /** Compares the object and all inside it with their snapshots, and tells whether nothing has changed. */
  abstract refresh(recorder: Recorder): boolean;

  /** The snapshots of the objects that it held, in no particular order. */
  children(): Snapshot[] {
    const children: Snapshot[] = [];
    for (let child = this.firstChild; child; child = child.nextSibling) children.push(child);
    return children;
  }

  protected addChild(child: Snapshot): void {
    child.nextSibling = this.firstChild;
    this.firstChild = child;
  }

  protected refreshChildren(hasSameValues: boolean, recorder: Recorder): boolean {
    let isSame = (this.hasSameValues = hasSameValues);
    for (let child = this.firstChild; child; child = child.nextSibling) {
      isSame = child.refresh(recorder) && isSame;
    }
    this.isChanged = !isSame;
    return isSame;
  }
}
