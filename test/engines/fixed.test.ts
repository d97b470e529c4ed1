import { createDynamicContext } from 'oxbind';
import { XSI } from '../support/binding.js';
import { compileAtOnce, expectSameOutcome } from './support.js';

compileAtOnce();

const context = createDynamicContext({
  xsd: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="count" type="xs:int" fixed="1" nillable="true" minOccurs="0"/>
      <xs:element name="code" type="xs:string" fixed="a" minOccurs="0"/>
      <xs:element name="name" type="xs:QName" fixed="n" minOccurs="0" form="qualified"/>
    </xs:sequence></xs:complexType></xs:element>
  </xs:schema>`,
});

test.each([
  '<count>1</count><code>a</code><t:name>n</t:name>',
  '<count>01</count><code/>',
  '<count>2</count><code>a </code>',
  '<count xsi:nil="true"/>',
  '<name xmlns="urn:t">n</name>',
])('both engines judge the fixed values in %s alike', (content) => {
  const read = (xml, options) => JSON.stringify(context.createUnmarshaller(options).unmarshal(xml));
  expectSameOutcome(read, `<t:r xmlns:t="urn:t" ${XSI}>${content}</t:r>`, { validate: true });
});
