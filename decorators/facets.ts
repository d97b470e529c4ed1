// In a file of its own, so that only the bundles that use it get the facets and the pattern matcher.
import '../src/model/build/optional/facets.js';
import type { Facets } from '../src/datatypes/simple-type.js';
import { decorator, type MemberDecorator } from './decorator.js';

/** Constrains a simple value, or each item of a list, for validation and for generated schemas. */
export function XmlFacets(facets: Facets): MemberDecorator {
  return decorator('XmlFacets', facets);
}
