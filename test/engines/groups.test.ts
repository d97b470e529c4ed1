import { Expose } from 'class-transformer';
import { createContext } from 'oxbind';
import { ClassTransformerAnnotationHelper } from 'oxbind/class-transformer';
import { compileAtOnce } from './support.js';

compileAtOnce();

class Account {
  name = '';
  role = 'user';
}
Expose({ groups: ['admin'] })(Account.prototype, 'role');

const context = createContext([Account], { annotationHelper: new ClassTransformerAnnotationHelper() });

describe.each([
  ['XML', {}, '<account><name>a</name><role>root</role></account>'],
  ["MOXy's JSON", { format: 'json' }, '{"account":{"name":"a","role":"root"}}'],
  ['plain JSON', { format: 'json', jsonShape: 'plain' }, '{"name":"a","role":"root"}'],
])('the compiled engine, in %s', (_, options, input) => {
  const read = (objectGraph?) =>
    context.createUnmarshaller({ ...options, objectGraph }).unmarshal(input, Account);

  test('reads a property of a group only if that group is asked for', () => {
    expect({ ...read() }).toEqual({ name: 'a', role: 'user' });
    expect(read('admin').role).toBe('root');
  });

  test('does not write it unasked', () => {
    expect(context.createMarshaller(options).marshal(read('admin'))).not.toContain('root');
  });
});
