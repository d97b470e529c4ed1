import type { ListOptions, XmlElementOptions } from '../../annotations/property-annotations.js';
import type { ElementsProperty, NullHandling, Step } from '../types.js';
import { refuse } from './annotated.js';
import type { Builder } from './builder.js';
import { commonOf, occursOf } from './common.js';
import { contentsOf } from './contents.js';
import { declareElement, elementTerm, SOLE_TERM } from './declarations.js';
import type { Member } from './members.js';
import { xmlName } from './names.js';
import { listNulls, valueNulls } from './nulls.js';
import type { Path } from './path.js';
import { spaceSeparated } from './value-types.js';

type Particulars = Pick<ElementsProperty, 'terms' | 'list' | 'collection' | 'adapter' | 'itemNulls'> &
  Partial<ElementsProperty>;

/** A property of one element name: @XmlElement, a path, or an undecorated field. */
export function elementProperty(builder: Builder, member: Member, path: Path | undefined): ElementsProperty {
  const { annotated, scope } = member;
  const options: XmlElementOptions = Object.assign({}, annotated.get('XmlElement'), annotated.get('XmlPath'));
  const contents = contentsOf(builder, member, options.type);
  const joined = annotated.has('XmlList') && contents.many;
  const list = contents.many && !joined;
  const value = joined ? spaceSeparated(contents.value) : contents.value;
  if (annotated.has('XmlList') && !joined && !(value.kind === 'simple' && value.type.variety === 'list')) {
    refuse('@XmlList needs a list; put the type in brackets');
  }
  if (path?.text && value.kind === 'object') {
    refuse(`${value.type.name} is a class; leave text() out of its path`);
  }

  const named = path?.steps.at(-1) ?? {
    name: xmlName(options.namespace ?? scope.elementNamespace, options.name ?? member.name),
  };
  // A Map's own name goes around its entries, unless it has a wrapper.
  const around = contents.entries && !annotated.has('XmlElementWrapper') ? named : undefined;
  const anonymous = contents.entries && (around || (!path && options.name === undefined));
  const step: Step = anonymous ? { name: xmlName(scope.elementNamespace, 'entry') } : named;
  if (list && step.ordinal !== undefined) refuse('a position picks one element, and cannot fill a list');

  const itemNulls = valueNulls(annotated, options.nillable, list);
  const traits = Object.assign(options, { nillable: itemNulls.writeAs === 'nil' });
  const term = elementTerm([declareElement(step.name, value, traits)], SOLE_TERM);
  const terms = [Object.assign(term, { ordinal: step.ordinal, predicate: step.predicate })];
  const { collection, adapter } = contents;
  const property = assemble(member, path?.steps.slice(0, -1), options, {
    terms,
    list,
    collection,
    adapter,
    itemNulls,
  });
  if (!around) return property;
  const nulls: NullHandling = {
    ...property.nulls,
    writeAs: property.nulls.nullability === 'nullable' ? 'nil' : 'absent',
  };
  const wrapper = { required: property.minOccurs > 0 };
  return { ...property, path: [...property.path, around], wrapper, nulls, minOccurs: 0 };
}

export function assemble(
  member: Member,
  groups: readonly Step[] = [],
  occurrence: ListOptions,
  particulars: Particulars,
): ElementsProperty {
  const { annotated, scope } = member;
  const { list, itemNulls } = particulars;
  const wrapper = list ? annotated.get('XmlElementWrapper') : undefined;
  const around = wrapper && {
    name: xmlName(wrapper.namespace ?? scope.elementNamespace, wrapper.name ?? member.name),
  };
  const own = {
    kind: 'elements' as const,
    keyed: false,
    mixed: false,
    path: around ? [...groups, around] : groups,
    wrapper: wrapper && { required: wrapper.required ?? false },
    nulls: list ? listNulls(annotated) : itemNulls,
  };
  return Object.assign(commonOf(member), occursOf(occurrence, list), own, particulars);
}
