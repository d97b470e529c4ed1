import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { createContext, marshal, unmarshal } from 'oxbind';
import { loadContext } from 'oxbind/node';

export async function prepare(workload, { options = {}, mapping, shortcuts, readsOnly, asString }) {
  const { data, type } = workload;
  const { format = 'xml' } = options;
  if (shortcuts) {
    return { read: (bytes) => unmarshal(bytes, type), write: (value) => Buffer.from(marshal(value)) };
  }
  const context = await contextFor(workload, mapping);
  const unmarshaller = context.createUnmarshaller(options);
  const marshaller = context.createMarshaller(options);
  const read = (bytes) => unmarshaller.unmarshal(bytes, mapping ? undefined : type);
  const write = (value) =>
    asString ? marshaller.marshal(value) : asBuffer(marshaller.marshalToBytes(value));
  // Its JSON has the names and wrappers of the XML.
  if (format === 'json') workload.json = write(data);
  if (!mapping) assert.deepEqual(read(workload[format]), data);
  return { format, read, write, readsOnly, writesOnly: asString };
}

function contextFor({ type }, mapping) {
  if (!mapping) return createContext([type]);
  const file = mapping === 'xsd' ? '../mappings/orders.xsd' : '../mappings/orders.oxm.xml';
  return loadContext({ [mapping]: [fileURLToPath(new URL(file, import.meta.url))] });
}

function asBuffer({ buffer, byteOffset, length }) {
  return Buffer.from(buffer, byteOffset, length);
}
