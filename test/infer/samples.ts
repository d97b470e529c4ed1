const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** Sets of samples, each with something that is awkward to describe in XSD. */
export const SAMPLES: Record<string, string[]> = {
  'optional and repeated parts': [
    '<r id="1"><a/><b>1</b><b>2</b><d/></r>',
    '<r><a/><c n="x">1.50</c><d/></r>',
  ],
  'children in varying order': ['<r><a/><b/><c/></r>', '<r><b/><a/><b/><c/></r>'],
  'mixed content': ['<p>One <b>two <i>three</i></b> four</p>', '<p><i/></p>', '<p>five</p>'],
  'white space that is to be kept': ['<p xml:space="preserve" xml:lang="en"><b>a</b> <b> </b></p>'],
  recursion: ['<node><node><node leaf="true"/></node><node/></node>'],
  'a name with text here and children there': [
    '<r><name lang="en">A</name><p><name><first>A</first></name></p></r>',
  ],
  nil: [`<r ${XSI}><a xsi:nil="true"/><a>1</a><b k="1" xsi:nil="1"/><c xsi:nil="true"/><c><d/></c></r>`],
  namespaces: [
    '<a:r xmlns:a="urn:a" xmlns:b="urn:b" b:k="1" a:k="x"><plain><a:e>1</a:e></plain><b:e><a:e>x</a:e></b:e></a:r>',
    '<e xmlns="urn:b"/>',
  ],
  'names as values': [
    '<r xmlns:p="urn:p" xmlns="urn:r"><code>p:Server</code><kind>p:x</kind><kind>term</kind><kind>no:such</kind></r>',
  ],
  subtypes: [
    `<r ${XSI} xmlns="urn:r"><pet xsi:type="Cat" lives="9"/><pet xsi:type="Dog"><trick>sit</trick></pet><stray xsi:type="Dog"/></r>`,
  ],
  'subtypes with text, beside their base': [
    `<r ${XSI} xmlns:t="urn:t"><v xsi:type="t:Price" unit="g">1</v><v>2</v><w xsi:type="r"><a/>x</w></r>`,
  ],
  'built-in types': [
    `<r ${XSI} ${XS}><v xsi:type="xs:int">1</v><v xsi:type="xs:string">1</v><v><r><v>x</v></r></v><v xsi:type="T" k="1"/></r>`,
  ],
  'a schema within a sample': [`<r ${XS} xs:note="x"><xs:schema><xs:element name="a"/></xs:schema><b/></r>`],
};
