import type { Limits } from '../../errors/limits.js';
import { OxbindError, type Place } from '../../errors/oxbind-error.js';
import { END, START } from '../cursor.js';
import type { Declarations } from '../declarations.js';
import type { Dtd } from '../dtd.js';
import type { Utf8Source } from '../encoding.js';
import { QName } from '../qname.js';
import { XmlTokenizer } from '../tokenizer.js';

/** The state of a tokenizer just before a start tag. */
export interface Outset {
  readonly offset: number;
  readonly depth: number;
  readonly scope: Declarations;
  readonly dtd: Dtd;
  readonly expansion: number;
}

/** Reads one element again, with the same tokens, positions and faults as the first time. */
export class RecordReplay extends XmlTokenizer {
  private faultOffset = Infinity;

  constructor(source: Utf8Source, { offset, depth, scope, dtd, expansion }: Outset, limits: Limits) {
    super('', { limits: { ...limits, maxDepth: limits.maxDepth - depth }, multipleRoots: true });
    const { scanner } = this;
    scanner.source = source;
    scanner.use(source.bytes);
    scanner.pos = offset;
    scanner.dtd = dtd;
    scanner.expansion = expansion;
    this.nextScope = scope;
    this.hasStarted = true;
  }

  /** The names of the element's children, as far as it is well-formed. The first reading reports what is not. */
  *childNames(): Generator<QName> {
    try {
      this.next();
      for (let token = this.next(); token !== END; token = this.next()) {
        if (token !== START) continue;
        yield new QName(this.namespace, this.localName);
        this.skipElement();
      }
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
    }
  }

  /** Whether an element that is cut short has some other fault before that. */
  failsEarly(): boolean {
    try {
      this.next();
      this.skipElement();
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
    }
    return this.faultOffset < this.scanner.source.bytes.length;
  }

  protected override placeOfFault(offset: number): Place {
    this.faultOffset = offset;
    return {};
  }
}
