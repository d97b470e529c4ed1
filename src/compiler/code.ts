export { FunctionBuilder as Code, literal, when } from './function-builder.js';
export { hasAccessors, isPlainNumber } from './type-facts.js';
export { ELEMENT_WEIGHT, isWarm, Variants } from './warm-up.js';
