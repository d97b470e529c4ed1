import { particleOf } from '../../content-model.js';
import { optionalRules } from '../optional-rules.js';

optionalRules.checkContent = particleOf;
