import { FunctionBuilder } from '../../compiler/function-builder.js';
import { decodeUtf8 } from '../../xml/utf8.js';

type Maker = (bytes: Uint8Array, at: number) => string;

/** From this length on, the platform's decoder is faster. */
const LENGTHS = 64;

const makers = /* @__PURE__ */ Array.from<unknown, Maker | undefined>({ length: LENGTHS }, () => undefined);

/** The string for a run of ASCII. It is a copy, and so does not keep the document alive. */
export function asciiString(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  return length < LENGTHS
    ? (makers[length] ??= makerFor(length))(bytes, start)
    : decodeUtf8(bytes, start, end);
}

/** A call with a fixed number of arguments takes a third less time than one that spreads them. */
function makerFor(length: number): Maker {
  const codes = Array.from({ length }, (_, index) => `bytes[at + ${index}]`);
  return new FunctionBuilder().compile('bytes, at', `return String.fromCharCode(${codes.join()});`);
}
