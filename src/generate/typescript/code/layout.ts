// Wadler's pretty printer, in the form that Prettier uses, so that Prettier finds little to change.

/** Source text whose line breaks are still open. */
export type Code = string | readonly Code[] | CodeGroup | Indent | Break;

interface CodeGroup {
  readonly kind: 'group';
  readonly code: Code;
  readonly broken: boolean;
}

interface Indent {
  readonly kind: 'indent';
  readonly code: Code;
}

/** One text if the group around it is on one line, another if not. With no `flat`, the group never is. */
interface Break {
  readonly kind: 'break';
  readonly flat: string | undefined;
  readonly broken: string;
}

interface Task {
  readonly code: Code;
  readonly depth: number;
  readonly flat: boolean;
}

export const WIDTH = 100;

export const LINE: Code = { kind: 'break', flat: ' ', broken: '\n' };
export const SOFT_LINE: Code = { kind: 'break', flat: '', broken: '\n' };
export const NEW_LINE: Code = { kind: 'break', flat: undefined, broken: '\n' };

export function ifBroken(text: string): Code {
  return { kind: 'break', flat: '', broken: text };
}

/** On one line if that fits; otherwise each of its own breaks is taken. */
export function group(code: Code, broken = false): Code {
  return { kind: 'group', code, broken: broken || mustBreak(code) };
}

export function indent(code: Code): Code {
  return { kind: 'indent', code };
}

export function join(separator: Code, items: readonly Code[]): Code[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}

export function lines(items: readonly Code[]): Code {
  return join(NEW_LINE, items);
}

/** With a blank line between each two. */
export function paragraphs(items: readonly Code[]): Code {
  return join([NEW_LINE, NEW_LINE], items);
}

export function render(code: Code, width = WIDTH): string {
  const tasks: Task[] = [{ code, depth: 0, flat: false }];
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
function expand({ code, depth, flat }: Task, tasks: Task[], staysFlat: (content: Code) => boolean): string {
  if (typeof code === 'string') return code;
  if (!('kind' in code)) for (let at = code.length; at-- > 0;) tasks.push({ code: code[at], depth, flat });
  else if (code.kind === 'break') return (flat ? code.flat : undefined) ?? code.broken;
  else if (code.kind === 'indent') tasks.push({ code: code.code, depth: depth + 1, flat });
  else tasks.push({ code: code.code, depth, flat: !code.broken && (flat || staysFlat(code.code)) });
  return '';
}

/** Whether `content` has room on one line, along with what follows it up to the next chance of a break. */
function fits(content: Code, following: readonly Task[], room: number): boolean {
  const tasks: Task[] = [{ code: content, depth: 0, flat: true }];
  let rest = following.length;
  for (let left = room; left >= 0;) {
    const task = tasks.pop() ?? following[--rest];
    const text = task ? expand(task, tasks, () => false) : '\n';
    if (text === '\n') return true;
    left -= text.length;
  }
  return false;
}

function mustBreak(code: Code): boolean {
  if (typeof code === 'string') return false;
  if (!('kind' in code)) return code.some(mustBreak);
  if (code.kind === 'break') return code.flat === undefined;
  return code.kind === 'group' ? code.broken : mustBreak(code.code);
}
