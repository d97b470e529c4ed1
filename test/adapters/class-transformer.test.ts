import { Transform } from 'class-transformer';
import { createContext } from 'oxbind';
import { ClassTransformerAnnotationHelper } from 'oxbind/class-transformer';
import { problem, readBody } from 'oxbind/fetch';
import { Project } from '../support/project.js';

// class-transformer's decorators are legacy ones, so the DTOs are compiled as their users compile them.
const program = `
import 'reflect-metadata';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { createContext, narrowGraph, parseFields, XmlAttribute, XmlElementWrapper } from 'oxbind';
import { ClassTransformerAnnotationHelper } from 'oxbind/class-transformer';

abstract class Photo { @Expose() id!: number }
class Portrait extends Photo { @Expose() person?: string }

@Exclude()
class Role {
  @Expose() title!: string;
  @Expose({ groups: ['admin'] }) salary!: number;
  internal = 'hidden';
}

class User {
  @XmlAttribute() id!: number;
  @Expose({ name: 'full-name' }) @Transform(({ value }) => value.trim(), { toClassOnly: true }) name!: string;
  plain = 'kept';
  @Exclude({ toPlainOnly: true }) password?: string;
  @Exclude() cache = {};
  @Expose({ groups: ['admin'] }) email?: string;
  @Type(() => Date) born?: Date;
  @XmlElementWrapper() @Type(() => Role) roles: Role[] = [];
  @Type(() => Photo, { discriminator: { property: 'kind', subTypes: [{ name: 'portrait', value: Portrait }] } }) photo?: Photo;
  @Expose() get initial(): string { return this.name[0]; }
}

class Loose { age!: number; @Expose() score!: number | null }
class Stated { @Type(() => Number) age!: number; @Type(() => Number) score!: number | null; @Type(() => Boolean) on!: boolean | null }
const roundTrip = (type: new () => object, text: string) => {
  const own = createContext([type], { annotationHelper: new ClassTransformerAnnotationHelper() });
  const options = { format: 'json', includeRoot: false } as const;
  const read = own.createUnmarshaller(options).unmarshal(text, type);
  return [read, own.createMarshaller(options).marshal(read)];
};

const contextOf = (options = {}) => createContext([User], { annotationHelper: new ClassTransformerAnnotationHelper(options) });
const context = contextOf();
const xml = '<user id="1"><full-name> Sample </full-name><password>p</password><email>e</email><born>2000-01-02T00:00:00Z</born>' +
  '<roles><roles><title>t</title><salary>5</salary></roles></roles><photo kind="portrait"><id>2</id></photo></user>';
const user = context.createUnmarshaller({ objectGraph: 'admin' }).unmarshal(xml, User);
const json = (objectGraph?: any, on = context) =>
  JSON.parse(on.createMarshaller({ format: 'json', includeRoot: false, wrapperAsArrayName: true, objectGraph }).marshal(user));
const attempt = (action: () => unknown) => { try { return action(); } catch (error: any) { return error.code; } };
console.log(JSON.stringify({
  classes: [user.born, user.roles[0], user.photo].map((each) => each!.constructor.name),
  password: user.password,
  loose: roundTrip(Loose, '{"age":3,"score":4}')[0],
  stated: roundTrip(Stated, '{"age":3,"score":4,"on":true}'),
  statedNull: roundTrip(Stated, '{"score":null}')[0],
  guestEmail: context.createUnmarshaller().unmarshal(xml, User).email ?? null,
  xml: context.createMarshaller({ fragment: true }).marshal(user),
  ours: [json(), json('admin'), json(undefined, contextOf({ groups: ['admin'] }))],
  theirs: [instanceToPlain(user), instanceToPlain(user, { groups: ['admin'] })],
  narrowed: [json(narrowGraph('admin', parseFields('email'))), json(parseFields('roles')), attempt(() => json(parseFields('email')))],
}));`;

let result;
beforeAll(() => {
  const project = new Project({ 'main.cts': program });
  try {
    expect(
      project.compile(['main.cts'], { experimentalDecorators: true, emitDecoratorMetadata: true }),
    ).toEqual([]);
    result = JSON.parse(project.node(['main.cjs']));
  } finally {
    project.remove();
  }
});

test('a DTO is read with its types and transforms', () => {
  expect(result).toMatchObject({ classes: ['Date', 'Role', 'Portrait'], password: 'p' });
});

test('it speaks XML, with our decorators on top', () => {
  expect(result.xml).toBe(
    '<user id="1"><full-name>Sample</full-name><plain>kept</plain><born>2000-01-02T00:00:00Z</born>' +
      '<roles><roles><title>t</title></roles></roles><photo kind="portrait"><id>2</id></photo><initial>S</initial></user>',
  );
});

test('its JSON is what class-transformer gives, with and without a group', () => {
  const [guest, admin] = result.theirs.map((plain) => ({ ...plain, born: '2000-01-02T00:00:00Z' }));
  expect(result.ours).toEqual([guest, admin, admin]);
  expect(admin.roles).toEqual([{ title: 't', salary: 5 }]);
});

test('a property in a group is neither read nor written unless that group is asked for', () => {
  expect(result.guestEmail).toBeNull();
  expect(result.narrowed).toEqual([{ email: 'e' }, { roles: [{ title: 't' }] }, 'INVALID_GRAPH']);
});

test('a property of no known type is a string, until @Type states one', () => {
  expect(result.loose).toEqual({ age: '3', score: '4' });
  expect(result.stated).toEqual([{ age: 3, score: 4, on: true }, '{"age":3,"score":4,"on":true}']);
  expect(result.statedNull).toEqual({ score: null });
});

test('what a transform throws is told to the program, and not to an HTTP client', async () => {
  class Upload {
    name?: string;
  }
  Transform(() => {
    throw new Error('Cannot open /srv/uploads');
  })(Upload.prototype, 'name');
  const context = createContext([Upload], { annotationHelper: new ClassTransformerAnnotationHelper() });
  const init = { method: 'POST', body: '<upload><name>a</name></upload>' };
  const request = new Request('http://localhost/', { ...init, headers: { 'content-type': 'text/xml' } });
  const error = await readBody(request, Upload, { context }).catch((thrown) => thrown);
  expect(error.cause.message).toContain('/srv/uploads');
  const response = problem(new Request('http://localhost/'), error);
  expect(await response.json()).toMatchObject({ status: 400, detail: 'Cannot convert this content' });
});
