export { AnnoxAnnotationHelper, type AnnoxOptions, type AnnoxSources } from './annox-helper.js';
