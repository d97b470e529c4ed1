import {
  marshal,
  XmlAttribute,
  XmlElement,
  XmlID,
  XmlIDREF,
  XmlInverseReference,
  XmlRootElement,
} from 'oxbind';
import { errorOf, fromJson, fromXml, make, toJson, toXml } from '../support/binding.js';

class Member {
  @XmlID() @XmlAttribute({ type: 'int' }) id;
  @XmlIDREF() @XmlAttribute({ type: () => [Member] }) peers;
  @XmlIDREF() @XmlElement({ type: () => Member }) mentor;
  @XmlInverseReference({ mappedBy: 'mentor', type: () => [Member] }) pupils;
  @XmlInverseReference({ mappedBy: 'member', type: () => Team }) team;
}
class Room {
  @XmlID() @XmlAttribute() id;
  @XmlInverseReference() parent;
}
@XmlRootElement()
class Team {
  @XmlIDREF() @XmlElement({ type: { set: Member } }) lead;
  @XmlElement({ type: [Member] }) member;
  @XmlElement({ type: Room }) room;
}

const xml =
  '<team><lead>2</lead><member id="1" peers="1 2"><mentor>2</mentor></member><member id="2"/><room id="1"/></team>';

test.each([
  ['XML', () => fromXml(xml, Team)],
  ['JSON', () => fromJson(toJson(fromXml(xml, Team)), Team)],
])('references resolve forwards, backwards and in cycles, from %s', (_, read) => {
  const team = read();
  const [first, second] = team.member;
  expect(team.lead.has(second)).toBe(true);
  expect(first.peers[0]).toBe(first);
  expect(first.mentor).toBe(second);
  expect(second.pupils[0]).toBe(first);
  expect(first.team).toBe(team);
  expect(team.room.parent).toBe(team);
  expect(toXml(team)).toBe(xml);
});

test('an ID is a value, so 02 refers to 2', () => {
  expect(fromXml('<team><lead>02</lead><member id="+2"/></team>', Team).lead.size).toBe(1);
});

test.each([
  ['<team><lead>9</lead></team>', 'Nothing has the ID "9"', '/team/lead'],
  ['<team><lead>1</lead><room id="1"/></team>', 'Nothing of the right kind', '/team/lead'],
  ['<team><member id="1"/><member id="1"/></team>', 'occurs twice', '/team/member[2]'],
])('%s is refused', (document, message, path) => {
  expect(errorOf(() => fromXml(document, Team))).toMatchObject({
    code: 'BAD_REFERENCE',
    message: expect.stringContaining(message),
    path,
  });
});

test('an object with no ID cannot be referred to', () => {
  expect(errorOf(() => marshal(make(Team, { lead: new Set([new Member()]) }))).message).toContain(
    'it has no ID',
  );
});

test.each(['xml', 'json'])(
  'a cycle of contained objects is an error in %s, and a shared object is not',
  (format) => {
    @XmlRootElement()
    class Link {
      @XmlElement({ type: () => [Link] }) next = [];
    }
    const [link, leaf] = [new Link(), new Link()];
    link.next.push(leaf, leaf);
    expect(marshal(link, { format })).toContain('next');
    leaf.next.push(link);
    expect(errorOf(() => marshal(link, { format })).code).toBe('CYCLE');
  },
);
