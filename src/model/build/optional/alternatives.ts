import type { ListOptions } from '../../../annotations/property-annotations.js';
import type { ElementsProperty } from '../../types.js';
import type { Builder } from '../builder.js';
import { collectionAdapter } from '../contents.js';
import { declaredCollection, declaredShape } from '../declared-type.js';
import { assemble } from '../element-properties.js';
import type { Member } from '../members.js';
import { valueNulls } from '../nulls.js';
import { optionalRules } from '../optional-rules.js';
import type { Path } from '../path.js';
import { bareTerms, keyedTerms } from '../terms.js';

optionalRules.alternatives = alternativesProperty;

/** A property that takes several element names: a choice, references, a wildcard or mixed content. */
function alternativesProperty(builder: Builder, member: Member, path: Path | undefined): ElementsProperty {
  const { annotated } = member;
  const choice = annotated.get('XmlChoice');
  const reference = annotated.get('XmlElementRef');
  const options: ListOptions = {
    ...annotated.get('XmlAnyElement'),
    ...annotated.get('XmlElementRefs'),
    ...annotated.get('XmlElements'),
    ...reference,
    ...choice,
  };
  const mixed = annotated.has('XmlMixed');
  const referred = reference && declaredShape(builder, member, reference.type);
  const collection = referred?.collection ?? declaredCollection(builder, member, mixed || options.list);
  const list = collection !== undefined;
  const itemNulls = valueNulls(annotated, false, list);
  const terms = choice
    ? keyedTerms(builder, member, choice.value, list)
    : bareTerms(builder, member, referred?.item);
  const adapter = collectionAdapter(collection);
  const keyed = choice !== undefined;
  return assemble(member, path?.steps, options, {
    terms,
    list,
    collection,
    adapter,
    itemNulls,
    keyed,
    mixed,
  });
}
