import { generateKeyPairSync } from 'node:crypto';
import { QName } from 'oxbind';
import { SignedXml } from 'xml-crypto';
import { make } from '../support/binding.js';
import { Book, context, Library } from './library.js';

const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const INCLUSIVE = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';

// Writing this book again from its mapping would change its prefix, its white space and its number.
const LIBRARY = `<l:library xmlns:l="urn:library">
  <l:book id="first"><l:title>Old</l:title></l:book>
  <l:book id="signed" stamp="unmapped">
    <l:title>A &amp; B</l:title>   <l:copies> +07 </l:copies>
  </l:book>
</l:library>`;

function sign(transform) {
  const signer = new SignedXml({
    privateKey,
    canonicalizationAlgorithm: EXCLUSIVE,
    signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
  });
  const digestAlgorithm = 'http://www.w3.org/2001/04/xmlenc#sha256';
  signer.addReference({ xpath: "//*[@id='signed']", transforms: [transform], digestAlgorithm });
  signer.computeSignature(LIBRARY);
  return signer.getSignedXml();
}

function verifies(xml) {
  const verifier = new SignedXml({ publicCert: publicKey });
  verifier.loadSignature(/<Signature[^]*<\/Signature>/.exec(xml)[0]);
  return verifier.checkSignature(xml);
}

test.each([EXCLUSIVE, INCLUSIVE])('a signature under %s holds until its own part is changed', (transform) => {
  const document = context.edit(sign(transform), Library);
  const { books } = document.value;
  const [first, signed] = books;

  // These need new namespaces, which would change the inclusive form of the signed book if the root declared them.
  Object.assign(first, { title: 'New', copies: null, genre: new QName('urn:new', 'poem') });
  books.reverse().push(make(Book, { title: 'Added' }));
  expect(document.toString()).toMatch(/id="signed"[^]*New[^]*Added/);
  expect(verifies(document.toString())).toBe(true);

  signed.copies = 8;
  expect(verifies(document.toString())).toBe(false);
});
