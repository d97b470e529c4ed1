import type { Annotation } from '../../annotations/annotation.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import type { Property, SimpleValue, TypeModel } from '../types.js';
import { refuse, type Annotated } from './annotated.js';
import type { Builder } from './builder.js';
import type { Globals } from './globals.js';
import type { Member } from './members.js';
import type { Path } from './path.js';

interface Rules {
  alternatives(builder: Builder, member: Member, path: Path | undefined): Property;
  variableNode(builder: Builder, member: Member, path: Path | undefined): Property;
  registry(builder: Builder, globals: Globals, annotated: Annotated): void;
  enumeration(base: SimpleValue, annotation: Annotation<'XmlEnum'>, stated: boolean): SimpleValue;
  facets(base: SimpleType, facets: Annotation<'XmlFacets'>): SimpleType;
  /** Writing without validation makes no use of a stated content model. */
  checkContent(type: TypeModel): void;
}

/**
 * The mapping rules that are too heavy for every bundle. Each module of `optional/` adds its own when it is loaded.
 * The decorators that need one import it, and a context imports them all.
 */
export const optionalRules: Partial<Rules> = {};

/** Only an annotation that no decorator of this bundle made can find its rule missing. */
export function optionalRule<Name extends keyof Rules>(name: Name): Rules[Name] {
  return optionalRules[name] ?? refuse(`this bundle has no rule for ${name}; use createContext`);
}
