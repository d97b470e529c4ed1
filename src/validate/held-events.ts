import { isBlank } from '../xml/chars.js';
import type { Name, QName } from '../xml/qname.js';
import type { Events } from './source.js';

export interface HeldAttribute {
  readonly name: Name;
  readonly value: string;
}

/** The current start tag and text of a source that has no cursor to hold them. */
export class HeldEvents<Position> implements Events {
  localName = '';
  namespace = '';
  attributes: HeldAttribute[] = [];
  characters = '';
  impliedType: QName | undefined = undefined;

  constructor(public current: Position) {}

  startTag({ namespace, localName }: Name, position: Position): void {
    this.namespace = namespace;
    this.localName = localName;
    this.current = position;
    this.impliedType = undefined;
    if (this.attributes.length > 0) this.attributes = [];
  }

  get attributeCount(): number {
    return this.attributes.length;
  }

  attributeLocalName(index: number): string {
    return this.attributes[index].name.localName;
  }

  attributeNamespace(index: number): string {
    return this.attributes[index].name.namespace;
  }

  attributeValue(index: number): string {
    return this.attributes[index].value;
  }

  text(): string {
    return this.characters;
  }

  isBlank(): boolean {
    return isBlank(this.characters);
  }

  position(): Position {
    return this.current;
  }
}
