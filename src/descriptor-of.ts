/** An object's own descriptor of a name, or else the one that it inherits. `__proto__` does not count as a member. */
export function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object || name === '__proto__') return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object), name);
}
