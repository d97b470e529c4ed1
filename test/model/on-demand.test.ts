import { AnnotationHelper, createDynamicContext, XmlElement } from 'oxbind';
import { buildModel } from '../../src/model/build/build-model.js';
import { isPending } from '../../src/model/types.js';
import { pendingContents } from '../../src/model/dynamic/pending-contents.js';

class Base {
  @XmlElement() first?: string;
}
class Derived extends Base {
  @XmlElement() second?: string;
}
class Unused {
  @XmlElement() other?: string;
}

test('a type gets its properties when they are first read, and its base with it', () => {
  const asked = [];
  class Watcher extends AnnotationHelper {
    override getAnnotations(element) {
      if (element.property) asked.push(element.property);
      return super.getAnnotations(element);
    }
  }
  const model = buildModel([Derived, Unused], { annotationHelper: new Watcher(), onDemand: pendingContents });
  expect(asked).toEqual([]);
  expect([...model.requireType(Derived).layout.byName.keys()]).toEqual(['first', 'second']);
  expect(model.requireType(Base).properties).toHaveLength(1);
  expect(asked).toEqual(['first', 'second']);
});

test('the first calls build only the types of a schema that they need', () => {
  const context = createDynamicContext({
    xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <xs:complexType name="Part"><xs:attribute name="id"/></xs:complexType>
      <xs:complexType name="Spare"><xs:complexContent><xs:extension base="Part"/></xs:complexContent></xs:complexType>
      <xs:complexType name="Unused"><xs:attribute name="id"/></xs:complexType>
      <xs:element name="order"><xs:complexType><xs:sequence>
        <xs:element name="part" type="Part"/><xs:element name="spare" type="Spare" minOccurs="0"/>
      </xs:sequence></xs:complexType></xs:element>
    </xs:schema>`,
  });
  const order = context.createUnmarshaller({ validate: true }).unmarshal('<order><part/></order>');
  context.createMarshaller({ codeGeneration: false }).marshal(order);
  const pending = [...context.model.types.values()].filter(isPending);
  expect(pending.map(({ xmlName }) => xmlName.localName).sort()).toEqual(['Spare', 'Unused']);
});
