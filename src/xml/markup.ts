import type { Scanner } from './scanner.js';

/** Passes a comment or a processing instruction, and tells whether there was one. */
export function skipCommentOrInstruction(scanner: Scanner): boolean {
  if (scanner.accept('<!--')) skipComment(scanner);
  else if (scanner.accept('<?')) skipInstruction(scanner);
  else return false;
  return true;
}

/** Passes the white space, comments and processing instructions that may stand between declarations and roots. */
export function skipMisc(scanner: Scanner): void {
  do scanner.skipSpace();
  while (skipCommentOrInstruction(scanner));
}

function skipComment(scanner: Scanner): void {
  const dashes = scanner.skipPast('--', 'and ">" to end the comment');
  if (scanner.atEnd()) scanner.failExpected('">" to end the comment');
  if (!scanner.accept('>')) {
    scanner.fail('Found "--" inside a comment; expected it only in the closing "-->"', dashes);
  }
}

function skipInstruction(scanner: Scanner): void {
  const start = scanner.pos - '<?'.length;
  const target = scanner.plainName('the target of a processing instruction');
  if (target.toLowerCase() === 'xml') {
    scanner.fail('An XML declaration must be spelled "<?xml", and nothing may come before it', start);
  }
  if (scanner.accept('?>')) return;
  scanner.expectSpace();
  scanner.skipPast('?>', 'to end the processing instruction');
}
