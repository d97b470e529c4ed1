import {
  XmlAttribute,
  XmlElement,
  XmlElementWrapper,
  XmlNamedObjectGraph,
  XmlRootElement,
  XmlValue,
} from 'oxbind';

export class Address {
  street?: string;
  town?: string;
  county?: string;
}

@XmlNamedObjectGraph({ name: 'bare', attributeNodes: ['value'] })
export class Mailbox {
  @XmlAttribute() use?: string;
  @XmlValue() value?: string;
}

@XmlRootElement()
@XmlNamedObjectGraph({
  name: 'reader card',
  attributeNodes: ['name', { name: 'home', subgraph: 'area' }, { name: 'mailboxes', subgraph: 'bare' }],
  subgraphs: [{ name: 'area', attributeNodes: ['town', 'county'] }],
})
@XmlNamedObjectGraph({ name: 'post', attributeNodes: ['id', 'work'] })
export class Reader {
  @XmlAttribute({ type: 'int' }) id?: number;
  name?: string;
  @XmlElement({ type: Address }) home?: Address;
  @XmlElement({ type: Address }) work?: Address;
  @XmlElementWrapper() @XmlElement({ name: 'mailbox', type: [Mailbox] }) mailboxes?: Mailbox[];
}

export const READER =
  '<reader id="7"><name>Sam Sample</name>' +
  '<home><street>1 Mill Lane</street><town>Exampleton</town><county>Testshire</county></home>' +
  '<work><street>2 Dock Road</street><town>Otherby</town><county>Mockshire</county></work>' +
  '<mailboxes><mailbox use="home">sam@example.org</mailbox><mailbox use="work">desk@example.org</mailbox></mailboxes>' +
  '</reader>';
