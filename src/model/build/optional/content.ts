import { particleOf } from '../../content/content-model.js';
import { optionalRules } from '../optional-rules.js';

optionalRules.checkContent = particleOf;
