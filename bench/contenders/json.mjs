export function prepare() {
  return {
    format: 'json',
    read: (bytes) => JSON.parse(bytes.toString()),
    write: (value) => Buffer.from(JSON.stringify(value)),
    plain: (value) => value,
  };
}
