// Wadler's pretty printer, in the form that Prettier uses, so that Prettier finds little to change.

/** Source text whose line breaks are still open. */
export type Doc = string | readonly Doc[] | DocGroup | Indent | Break;

interface DocGroup {
  readonly kind: 'group';
  readonly doc: Doc;
  readonly broken: boolean;
}

interface Indent {
  readonly kind: 'indent';
  readonly doc: Doc;
}

/** One text if the group around it is on one line, another if not. With no `flat`, the group never is. */
interface Break {
  readonly kind: 'break';
  readonly flat: string | undefined;
  readonly broken: string;
}

interface Task {
  readonly doc: Doc;
  readonly depth: number;
  readonly flat: boolean;
}

export const WIDTH = 100;

export const LINE: Doc = { kind: 'break', flat: ' ', broken: '\n' };
export const SOFT_LINE: Doc = { kind: 'break', flat: '', broken: '\n' };
export const NEW_LINE: Doc = { kind: 'break', flat: undefined, broken: '\n' };

export function ifBroken(text: string): Doc {
  return { kind: 'break', flat: '', broken: text };
}

/** On one line if that fits; otherwise each of its own breaks is taken. */
export function group(doc: Doc, broken = false): Doc {
  return { kind: 'group', doc, broken: broken || mustBreak(doc) };
}

export function indent(doc: Doc): Doc {
  return { kind: 'indent', doc };
}

export function join(separator: Doc, items: readonly Doc[]): Doc[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}

export function lines(items: readonly Doc[]): Doc {
  return join(NEW_LINE, items);
}

/** With a blank line between each two. */
export function paragraphs(items: readonly Doc[]): Doc {
  return join([NEW_LINE, NEW_LINE], items);
}

export function render(doc: Doc, width = WIDTH): string {
  const tasks: Task[] = [{ doc, depth: 0, flat: false }];
  const output: string[] = [];
  let row = '';
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    const text = expand(task, tasks, (content) => fits(content, tasks, width - row.length));
    if (text === '\n') {
      output.push(row.trimEnd());
      row = '  '.repeat(task.depth);
    } else row += text;
  }
  return [...output, row].join('\n');
}

/** Gives the text of a leaf, and puts the parts of anything else on `tasks`. */
function expand({ doc, depth, flat }: Task, tasks: Task[], staysFlat: (content: Doc) => boolean): string {
  if (typeof doc === 'string') return doc;
  if (!('kind' in doc)) for (let at = doc.length; at-- > 0;) tasks.push({ doc: doc[at], depth, flat });
  else if (doc.kind === 'break') return (flat ? doc.flat : undefined) ?? doc.broken;
  else if (doc.kind === 'indent') tasks.push({ doc: doc.doc, depth: depth + 1, flat });
  else tasks.push({ doc: doc.doc, depth, flat: !doc.broken && (flat || staysFlat(doc.doc)) });
  return '';
}

/** Whether `content` has room on one line, along with what follows it up to the next chance of a break. */
function fits(content: Doc, following: readonly Task[], room: number): boolean {
  const tasks: Task[] = [{ doc: content, depth: 0, flat: true }];
  let rest = following.length;
  for (let left = room; left >= 0;) {
    const task = tasks.pop() ?? following[--rest];
    const text = task ? expand(task, tasks, () => false) : '\n';
    if (text === '\n') return true;
    left -= text.length;
  }
  return false;
}

function mustBreak(doc: Doc): boolean {
  if (typeof doc === 'string') return false;
  if (!('kind' in doc)) return doc.some(mustBreak);
  if (doc.kind === 'break') return doc.flat === undefined;
  return doc.kind === 'group' ? doc.broken : mustBreak(doc.doc);
}
