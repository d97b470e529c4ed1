import type {
  ListOptions,
  XmlElementOptions,
  XmlVariableNodeOptions,
} from '../../annotations/property-annotations.js';
import type { ElementsProperty, Step, Term } from '../types.js';
import { refuse } from './builder.js';
import { commonOf, listNulls, occursOf, valueNulls } from './common.js';
import { contentsOf } from './contents.js';
import { declareElement, elementTerm, SOLE_TERM } from './declarations.js';
import type { Member } from './members.js';
import { nodeName, type Path } from './names.js';
import { asText, spaceSeparated } from './value-types.js';

type Particulars = Pick<ElementsProperty, 'terms' | 'list' | 'collection' | 'adapter' | 'itemNulls'> &
  Partial<ElementsProperty>;

/** A property of one element name: @XmlElement, a path, or an undecorated field. */
export function elementProperty(member: Member, path: Path | undefined): ElementsProperty {
  const { builder, annotated, scope } = member;
  const options: XmlElementOptions = Object.assign({}, annotated.get('XmlElement'), annotated.get('XmlPath'));
  const contents = contentsOf(member, options.type);
  const joined = annotated.has('XmlList') && contents.many;
  const list = contents.many && !joined;
  const single =
    annotated.has('XmlID') && contents.value.kind === 'object'
      ? asText(contents.value, builder)
      : contents.value;
  const value = joined ? spaceSeparated(single, builder) : single;
  if (annotated.has('XmlList') && !joined && !(value.kind === 'simple' && value.type.variety === 'list')) {
    refuse('@XmlList needs a list; put the type in brackets');
  }
  if (path?.text && value.kind === 'object') {
    refuse(`${value.type.name} is a class; leave text() out of its path`);
  }

  const named = path?.steps.at(-1) ?? { name: nodeName(scope, 'element', member.name, options) };
  // A Map's own name goes around its entries, unless it has a wrapper.
  const around = contents.entries && !annotated.has('XmlElementWrapper') ? named : undefined;
  const anonymous = contents.entries && (around || (!path && options.name === undefined));
  const step: Step = anonymous ? { name: nodeName(scope, 'element', 'entry') } : named;
  if (list && step.ordinal !== undefined) refuse('a position picks one element, and cannot fill a list');

  const itemNulls = valueNulls(annotated, list, options.nillable);
  const traits = Object.assign(options, { nillable: itemNulls.writeAs === 'nil' });
  const term = elementTerm([declareElement(step.name, value, traits)], SOLE_TERM);
  const terms = [Object.assign(term, { ordinal: step.ordinal, predicate: step.predicate })];
  const { collection, adapter, entries } = contents;
  const particulars = { terms, list, collection, adapter, itemNulls, entries };
  const property = assemble(member, path?.steps.slice(0, -1), options, particulars);
  if (!around) return property;
  const writeAs = property.nulls.nullability === 'nullable' ? 'nil' : 'absent';
  const wrapper = { required: property.minOccurs > 0 };
  return {
    ...property,
    path: [...property.path, around],
    wrapper,
    nulls: { ...property.nulls, writeAs },
    minOccurs: 0,
  };
}

/** Completes a property of elements with its wrapper, counts and null handling. `groups` are the steps of its path. */
export function assemble(
  member: Member,
  groups: readonly Step[] = [],
  occurrence: ListOptions,
  particulars: Particulars,
): ElementsProperty {
  const { annotated, scope } = member;
  const { list, itemNulls } = particulars;
  const wrapper = list ? annotated.get('XmlElementWrapper') : undefined;
  const around = wrapper && { name: nodeName(scope, 'element', member.name, wrapper) };
  const own = {
    kind: 'elements' as const,
    keyed: false,
    mixed: false,
    entries: undefined,
    path: around ? [...groups, around] : groups,
    wrapper: wrapper && { required: wrapper.required ?? false },
    nulls: list ? listNulls(annotated) : itemNulls,
  };
  return Object.assign(commonOf(member), occursOf(occurrence, list), own, particulars);
}

/** A property whose elements take their names from their values. */
export function variableProperty(member: Member, path: Path | undefined): ElementsProperty {
  const { annotated, scope } = member;
  const options: XmlVariableNodeOptions = annotated.get('XmlVariableNode') ?? {};
  const { value, many: list, entries, collection, adapter } = contentsOf(member, options.type);
  const nameProperty = entries ? 'key' : options.attributeName;
  if (value.kind !== 'object') refuse('@XmlVariableNode holds objects of a mapped class, or a Map');
  if (nameProperty === undefined) {
    refuse('@XmlVariableNode needs the attributeName that holds each element name');
  }
  const namespace = options.qualified ? undefined : scope.elementNamespace;
  const terms: Term[] = [{ ...SOLE_TERM, kind: 'variable', value, nameProperty, namespace }];
  const itemNulls = valueNulls(annotated, list);
  return assemble(member, path?.steps, options, { terms, list, collection, adapter, itemNulls, entries });
}
