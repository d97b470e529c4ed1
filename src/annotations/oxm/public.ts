export { OxmAnnotationHelper, type OxmOptions } from './oxm-helper.js';
