import { simpleType } from '../../../datatypes/define.js';
import { optionalRules } from '../optional-rules.js';

optionalRules.facets = (base, annotation) => {
  const facets = Object.entries(annotation).filter(([name]) => name !== 'kind' && name !== 'origin');
  return simpleType({ base, ...Object.fromEntries(facets) });
};
