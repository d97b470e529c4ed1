import { XmlAttribute, XmlElement, XmlID, XmlIDREF, XmlPath, XmlRootElement } from 'oxbind';
import { fromXml } from '../support/binding.js';

// JavaScript counts a no-break space as white space, and XML does not.

@XmlRootElement()
class Cell {
  @XmlID() @XmlAttribute() id?: string;
  @XmlIDREF() @XmlAttribute({ type: () => Cell }) next?: Cell;
  @XmlPath('note/text()') note?: string;
  @XmlPath('note/by/text()') by?: string;
  @XmlElement({ type: () => Cell }) cell?: Cell;
}

test('a no-break space beside a child is text', () => {
  expect(fromXml('<cell><note>\u00a0<by>x</by></note></cell>', Cell)).toEqual({ note: '\u00a0', by: 'x' });
  expect(fromXml('<cell><note> <by>x</by></note></cell>', Cell)).toEqual({ by: 'x' });
});

test('a no-break space is part of an ID that is referred to', () => {
  const outer: Cell = fromXml('<cell id="a" next=" a\u00a0 "><cell id="a\u00a0"/></cell>', Cell);
  expect(outer.next).toBe(outer.cell);
});
