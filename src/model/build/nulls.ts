import { PLAIN_NULLS, type Nullability, type NullHandling } from '../types.js';
import { refuse, type Annotated } from './annotated.js';

const WRITE_AS = { xsiNil: 'nil', emptyNode: 'empty', absentNode: 'absent' } as const;

/** For a property that holds one value, or with `items` for the items of a list. */
export function valueNulls(
  annotated: Annotated,
  nillable: boolean | undefined,
  items: boolean,
): NullHandling {
  const nullability = nullabilityOf(annotated, items, nillable);
  const policy = annotated.get('XmlNullPolicy');
  if (!policy && nullability === 'unknown') return PLAIN_NULLS;
  return {
    nullability,
    nilIsNull: policy?.xsiNilRepresentsNull ?? true,
    emptyIsNull: policy?.emptyNodeRepresentsNull ?? false,
    absentIsNull: policy?.absentNodeRepresentsNull ?? false,
    unsetIsNull: policy?.unsetRepresentsNull ?? false,
    writeAs:
      WRITE_AS[policy?.nullRepresentationForXml ?? (nullability === 'nullable' ? 'xsiNil' : 'absentNode')],
  };
}

/** For a list itself. In XML only a wrapper can say that it is null. */
export function listNulls(annotated: Annotated): NullHandling {
  const wrapper = annotated.get('XmlElementWrapper');
  const nullability = nullabilityOf(annotated, false, wrapper?.nillable);
  if (nullability === 'unknown') return PLAIN_NULLS;
  const nil = nullability === 'nullable' && wrapper !== undefined;
  const unsetIsNull = nil && annotated.get('XmlNullPolicy')?.unsetRepresentsNull === true;
  return { ...PLAIN_NULLS, nullability, unsetIsNull, writeAs: nil ? 'nil' : 'absent' };
}

export function mentionsItems(annotated: Annotated): boolean {
  return [...annotated.all('Nullable'), ...annotated.all('NonNull')].some(({ items }) => items);
}

function nullabilityOf(annotated: Annotated, items: boolean, nillable: boolean | undefined): Nullability {
  const says = (kind: 'Nullable' | 'NonNull'): boolean =>
    annotated.all(kind).some((annotation) => (annotation.items ?? false) === items);
  const nullable = says('Nullable') || nillable === true;
  if (!says('NonNull')) return nullable ? 'nullable' : 'unknown';
  return nullable ? refuse('@NonNull contradicts @Nullable or `nillable`') : 'nonNull';
}
