// A context's model as plain data, without what may differ between generated and dynamic classes: their names,
// the order in which they were found, and @NonNull.

const SKIPPED =
  /^(model|class|label|plain|get|set|create|layout|slots|callbacks|subtypes|members|seeAlso|origin)$/;

function modelFacts({ model }) {
  const describe = (value, key) => {
    if (key === 'nullability') return value === 'nullable';
    if (typeof value !== 'object' || value === null) return typeof value === 'function' ? 'function' : value;
    if ('localName' in value) return String(value);
    if (Array.isArray(value)) return value.map((each) => describe(each));
    if ('xmlName' in value) return value.xmlName?.toString() ?? numberOf(value);
    if ('variety' in value) return value.name?.toString() ?? describeSimple(value);
    return value.global ? String(value.name) : fieldsOf(value);
  };
  const fieldsOf = (object, keys = Object.keys(object)) =>
    Object.fromEntries(
      keys
        .filter((key) => !SKIPPED.test(key) && object[key] !== undefined)
        .sort()
        .map((key) => [key, key === 'elements' ? describe(object[key]).sort() : describe(object[key], key)]),
    );
  const describeSimple = (type) =>
    fieldsOf(type, ['variety', 'base', 'facets', 'itemType', 'memberTypes', 'as']);
  const describeType = (type) =>
    fieldsOf(type, ['base', 'derivation', 'abstract', 'block', 'root', 'content', 'schema', 'properties']);
  const anonymous = [];
  const numberOf = (type) => (anonymous.includes(type) ? anonymous.indexOf(type) : anonymous.push(type) - 1);
  const table = (map, facts) =>
    Object.fromEntries([...map.keys()].sort().map((name) => [name, facts(map.get(name))]));
  const facts = {
    classes: model.types.size,
    types: table(model.typesByXmlName, describeType),
    simpleTypes: table(model.simpleTypes, describeSimple),
    elements: table(model.elements, (element) => fieldsOf(element)),
    attributes: table(model.attributes, (attribute) => fieldsOf(attribute)),
    prefixes: Object.fromEntries(model.prefixes),
    anonymous: [],
  };
  for (const type of anonymous) facts.anonymous.push(describeType(type));
  return facts;
}

module.exports = { modelFacts };
