export type { Marshaller } from '../marshal/marshaller.js';
export type { DocumentStream } from '../marshal/stream/document-stream.js';
export type { WriteStreamOptions } from '../marshal/stream/options.js';
export type { BindingOptions } from '../model/options.js';
export type { RecordStream } from '../unmarshal/stream/record-stream.js';
export type { ReadStreamOptions } from '../unmarshal/stream/stream-records.js';
export type { Input, Unmarshaller } from '../unmarshal/unmarshaller.js';
export { createContext, type Context, type ContextOptions } from './context.js';
export { marshal, unmarshal } from './shortcuts.js';
