import { XmlAdapter } from './adapter.js';
import { requireBuiltIn } from './built-in.js';
import { NO_PREFIXES, OWN_PREFIXES } from './codecs/codec.js';
import { collapse, replace } from './white-space.js';

/** Holds hexadecimal text as bytes. */
export class HexBinaryAdapter extends XmlAdapter<string, Uint8Array> {
  override readonly valueType = 'string';
  override readonly boundType = Uint8Array;

  marshal(value: Uint8Array): string {
    return requireBuiltIn('hexBinary').print(value, OWN_PREFIXES);
  }

  unmarshal(value: string): Uint8Array {
    return requireBuiltIn('hexBinary').parse(value, NO_PREFIXES) as Uint8Array;
  }
}

/** On reading, trims a string and turns each run of white space into one space. */
export class CollapsedStringAdapter extends XmlAdapter<string, string> {
  override readonly valueType = 'string';
  override readonly boundType = String;

  marshal(value: string): string {
    return value;
  }

  unmarshal(value: string): string {
    return collapse(value);
  }
}

/** On reading, turns each tab and line break into a space. */
export class NormalizedStringAdapter extends XmlAdapter<string, string> {
  override readonly valueType = 'string';
  override readonly boundType = String;

  marshal(value: string): string {
    return value;
  }

  unmarshal(value: string): string {
    return replace(value);
  }
}
