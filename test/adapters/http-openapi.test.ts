// What routes say of themselves in OpenAPI. A validator of OpenAPI judges each document.
import { Project } from '../support/project.js';

const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:shop" xmlns="urn:shop" elementFormDefault="qualified">
  <xs:element name="invoice" type="Invoice"/>
  <xs:element name="credit"><xs:complexType><xs:attribute name="of" type="xs:int"/></xs:complexType></xs:element>
  <xs:complexType name="Party"><xs:attribute name="name" type="xs:string"/></xs:complexType>
  <xs:complexType name="Invoice"><xs:sequence>
    <xs:element name="due" type="xs:date" nillable="true"/>
    <xs:element name="buyer" type="Party"/>
  </xs:sequence><xs:attribute name="id" type="xs:positiveInteger"/></xs:complexType>
</xs:schema>`;

const MAIN = `
  import swagger from '@fastify/swagger';
  import { Body, Controller, Module, Post, Put } from '@nestjs/common';
  import { NestFactory } from '@nestjs/core';
  import { ApiProperty, SwaggerModule } from '@nestjs/swagger';
  import { Validator } from '@seriousme/openapi-schema-validator';
  import Fastify from 'fastify';
  import { createDynamicContext, standardSchema } from 'oxbind';
  import { oneOf, oxbind } from 'oxbind/fastify';
  import { describeRoutes, OxbindRoute, useOxbind } from 'oxbind/nest';

  const context = createDynamicContext({ xsd: ${JSON.stringify(XSD)} });
  const Invoice = context.newDynamicEntity('Invoice').constructor;
  const info = { title: 'Sample', version: '1' };
  const ROUTES = {
    all: {
      either: { body: oneOf('Invoice', 'Credit'), response: { status: 204 } },
      list: { response: { type: ['Party'], xmlRootName: '{urn:shop}seller' } },
      plain: { body: 'Invoice', jsonShape: 'plain' },
    },
    narrow: { brief: { response: { type: 'Invoice', objectGraph: { id: true } } } },
  };

  async function fastify(openapi, routes) {
    const app = Fastify();
    await app.register(swagger, { openapi: { openapi, info } });
    for (const [path, options] of Object.entries(routes)) app.put('/' + path, oxbind({ context })(options, () => {}));
    return (await app.ready()).swagger();
  }

  async function nest(openapi, routes) {
    class Dto {}
    ApiProperty({ type: String })(Dto.prototype, 'text');
    class Routes {}
    const add = (name, decorators, parameter = Body(), type = Dto) => {
      const descriptor = { value: { [name]() {} }[name] };
      Object.defineProperty(Routes.prototype, name, descriptor);
      Reflect.defineMetadata('design:paramtypes', [type], Routes.prototype, name);
      parameter?.(Routes.prototype, name, 0);
      Reflect.decorate(decorators, Routes.prototype, name, descriptor);
    };
    for (const [path, options] of Object.entries(routes)) add(path, [Put(path), OxbindRoute(options)], options.body ? Body() : null);
    if (routes.plain) add('standard', [Post('standard')], Body({ schema: standardSchema(Invoice, { context }) }), Object);
    Controller()(Routes);
    class Service {}
    Module({ controllers: [Routes] })(Service);
    const app = await NestFactory.create(Service, { logger: false });
    useOxbind(app, { context });
    return describeRoutes(app, SwaggerModule.createDocument(app, { openapi, info }));
  }

  const results = {};
  for (const describe of [fastify, nest]) for (const version of ['3.0.3', '3.1.0']) {
    const [all, narrow] = [await describe(version, ROUTES.all), await describe(version, ROUTES.narrow)];
    results[describe.name + ' ' + version] = { all, narrow, verdict: await new Validator().validate(JSON.parse(JSON.stringify(all))) };
  }
  console.log(JSON.stringify(results));`;

let results;
beforeAll(() => {
  const project = new Project({ 'main.js': MAIN });
  try {
    results = JSON.parse(project.node(['main.js']));
  } finally {
    project.remove();
  }
});

describe.each(['fastify 3.0.3', 'fastify 3.1.0', 'nest 3.0.3', 'nest 3.1.0'])('%s', (name) => {
  const operation = (path) => results[name].all.paths[path].put;

  test('the document is valid, in the version that was asked for', () => {
    expect(results[name].verdict).toEqual({ valid: true });
    expect(results[name].all.openapi).toBe(name.split(' ')[1]);
  });

  test('a body of several roots names each, in both formats', () => {
    const { content } = operation('/either').requestBody;
    expect(content['application/xml'].schema.anyOf.map(({ xml }) => xml)).toMatchObject([
      { name: 'invoice', namespace: 'urn:shop' },
      { name: 'credit', namespace: 'urn:shop' },
    ]);
    expect(content['application/json'].schema.anyOf.map(({ required }) => required)).toEqual([
      ['invoice'],
      ['credit'],
    ]);
  });

  test('a list names its wrapper and its items', () => {
    expect(operation('/list').responses[200].content['text/xml'].schema).toMatchObject({
      xml: { name: 'list', wrapped: true },
      items: { xml: { name: 'seller', namespace: 'urn:shop' } },
    });
  });

  test('the plain shape has no root key', () => {
    const { $ref } = operation('/plain').requestBody.content['application/json'].schema;
    expect(Object.keys(results[name].all.components.schemas[$ref.split('/').at(-1)].properties)).toEqual(
      expect.arrayContaining(['id', 'due', 'buyer']),
    );
  });

  test('it says 204 where that is the answer, or may be', () => {
    expect(operation('/either').responses).toEqual({
      204: { description: 'Success' },
      '4XX': expect.anything(),
    });
    expect(Object.keys(operation('/plain').responses)).toEqual(['200', '204', '4XX']);
    expect(Object.keys(operation('/list').responses)).toEqual(['200', '4XX']);
  });

  test('it lists only the components that the routes reach', () => {
    expect(Object.keys(results[name].narrow.components.schemas).sort()).toEqual([
      'Invoice-partial',
      'Invoice-partial-xml',
      'ProblemDetails',
    ]);
    expect(results[name].all.components.schemas).not.toHaveProperty('Dto');
  });

  if (name.startsWith('nest')) {
    test('a Standard Schema describes the body of an ordinary route', () => {
      const { schema } = results[name].all.paths['/standard'].post.requestBody.content['application/json'];
      expect(JSON.stringify(schema)).toMatch(/buyer|Invoice/);
    });
  }
});
