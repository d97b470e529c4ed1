import {
  annotate,
  AnnoxAnnotationHelper,
  createContext,
  marshal,
  OxmAnnotationHelper,
  XmlElement,
  XmlRootElement,
  XmlTransient,
} from 'oxbind';
import { errorOf } from '../support/binding.js';

const newClass = () =>
  class Account {
    name = 'Sam';
    secret = 's3';
  };

const oxm = (field) => `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm">
  <java-types><java-type name="Account"><java-attributes>
    <xml-transient java-attribute="${field}"/>
  </java-attributes></java-type></java-types></xml-bindings>`;

const annox = (field) => `<class xmlns="http://annox.dev.java.net" xmlns:a="http://annox.dev.java.net/oxbind">

    <field name="${field}"><a:XmlTransient/></field></class>`;

describe.each([
  [
    'annotate',
    undefined,
    (Account, field) => void annotate(Account, { properties: { [field]: XmlTransient() } }),
  ],
  ['oxm.xml', 3, (Account, field) => new OxmAnnotationHelper(oxm(field), { registry: { Account } })],
  ['.ann.xml', 3, (Account, field) => new AnnoxAnnotationHelper([[Account, annox(field)]])],
])('%s', (_, line, helperFor) => {
  function contextHiding(field) {
    const Account = newClass();
    const context = createContext([Account], { annotationHelper: helperFor(Account, field) });
    return context.createMarshaller({ format: 'json' }).marshal(new Account());
  }

  test('refuses a near miss for a field that would otherwise be written', () => {
    const error = errorOf(() => contextHiding('secrt'));
    expect(error).toMatchObject({ code: 'INVALID_MAPPING', line });
    expect(error.message).toContain('Account.secrt: the class has no such field. Did you mean "secret"?');
    expect(contextHiding('secret')).toBe('{"name":"Sam"}');
  });

  test('takes a field that leaves no trace in a new instance', () => {
    expect(contextHiding('password')).toBe('{"name":"Sam","secret":"s3"}');
  });
});

test('a decorator stands on its field, so it is never a slip', () => {
  @XmlRootElement()
  class Post {
    tags = ['a'];
  }
  XmlElement({ type: 'string' })(Post.prototype, 'tag1');
  expect(marshal(new Post(), { fragment: true })).toBe('<post><tags>a</tags></post>');
});
