export function prepare(_, { asString } = {}) {
  return {
    format: 'json',
    read: (bytes) => JSON.parse(bytes.toString()),
    write: (value) => (asString ? JSON.stringify(value) : Buffer.from(JSON.stringify(value))),
    writesOnly: asString,
    plain: (value) => value,
  };
}
