import { pairTags, type Unpaired } from './nesting.js';
import { bareBracket, emptyValue, insertion, type Edit, type EndTag, type StartTag } from './tags.js';

/** The edits, in document order, after which each "<" starts markup and each element has its own end tag. */
export function* markupEdits(text: string, maxDepth: number): Generator<Edit> {
  const { tokens, unpaired, closed } = pairTags(text, maxDepth);
  for (const token of tokens) {
    if (token.kind === 'edit') yield token.edit;
    else if (token.kind === 'end') yield* endTagEdits(token, closed.get(token));
    else yield* startTagEdits(text, token, unpaired.get(token));
  }
}

function* startTagEdits(text: string, tag: StartTag, unpaired: Unpaired | undefined): Generator<Edit> {
  const { name, start, last, ending } = tag;
  if (unpaired === 'text') return yield bareBracket(start);
  if (unpaired === 'void') yield insertion(start, '', `Read <${name}>, which has no end tag, as empty`);
  yield* tag.edits;
  if (ending === '' && last < text.length) yield insertion(last, '>', 'Ended a tag whose ">" is missing');
  if (unpaired === 'empty' && tag.slashMayBeValue === 'whole') yield emptyValue(last);
  // sax misses a "/>" that follows an attribute with no quotes or no value.
  if (unpaired === 'void' || unpaired === 'empty' || (ending === '/>' && !tag.slashMayBeValue)) {
    yield { start: last, end: last + ending.length, text: `></${name}>` };
  }
}

function* endTagEdits(tag: EndTag, closed: readonly StartTag[] | undefined): Generator<Edit> {
  const { name, start, end } = tag;
  if (!closed) return yield { start, end, text: '', repair: `Dropped the stray end tag </${name}>` };
  for (const inner of closed.slice(0, -1)) {
    yield insertion(start, `</${inner.name}>`, `Closed <${inner.name}>, whose end tag is missing`);
  }
  const own = closed[closed.length - 1].name;
  if (own === name && !tag.isMalformed) return;
  const found = own === name ? 'a malformed end tag' : `</${name}>`;
  yield { start, end, text: `</${own}>`, repair: `Read ${found} as </${own}>` };
}
