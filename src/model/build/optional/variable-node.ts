import type { ElementsProperty, Term } from '../../types.js';
import { refuse } from '../annotated.js';
import type { Builder } from '../builder.js';
import { contentsOf } from '../contents.js';
import { SOLE_TERM } from '../declarations.js';
import { assemble } from '../element-properties.js';
import type { Member } from '../members.js';
import { valueNulls } from '../nulls.js';
import { optionalRules } from '../optional-rules.js';
import type { Path } from '../path.js';

optionalRules.variableNode = variableProperty;

/** A property whose elements take their names from their values. */
function variableProperty(builder: Builder, member: Member, path: Path | undefined): ElementsProperty {
  const { annotated, scope } = member;
  const options = annotated.get('XmlVariableNode')!;
  const { value, many: list, entries, collection, adapter } = contentsOf(builder, member, options.type);
  const nameProperty = entries ? 'key' : options.attributeName;
  if (value.kind !== 'object') refuse('@XmlVariableNode holds objects of a mapped class, or a Map');
  if (nameProperty === undefined) {
    refuse('@XmlVariableNode needs the attributeName that holds each element name');
  }
  const namespace = options.qualified ? undefined : scope.elementNamespace;
  const terms: Term[] = [{ ...SOLE_TERM, kind: 'variable', value, nameProperty, namespace }];
  const itemNulls = valueNulls(annotated, false, list);
  return assemble(member, path?.steps, options, { terms, list, collection, adapter, itemNulls });
}
