import type { Problem } from 'oxbind';
import { inTermsOfThePage } from './advice.js';
import { element, find } from './dom.js';

const MAX_LISTED = 100;

/** A plain text area, with line numbers and marks drawn behind it and its problems listed below. */
export class Editor {
  readonly #input: HTMLTextAreaElement;
  readonly #rows: HTMLElement;
  readonly #status: HTMLElement;
  readonly #list: HTMLElement;
  readonly #unlisted: HTMLElement;
  #lineCount = 1;
  #isPastingAll = false;
  #marked = new Set<number | undefined>();

  /** `reveal` brings the file of a problem into the editor, before the caret goes to its line. */
  constructor(
    pane: HTMLElement,
    onEdit: () => void,
    private readonly reveal?: (problem: Problem) => void,
  ) {
    this.#input = find('textarea', pane);
    this.#rows = find('.rows', pane);
    this.#status = find('.status', pane);
    this.#list = find('.problems', pane);
    this.#unlisted = find('.unlisted', pane);
    this.#input.addEventListener('beforeinput', ({ inputType }) => {
      const selected = this.#input.selectionEnd - this.#input.selectionStart;
      this.#isPastingAll = inputType === 'insertFromPaste' && selected === this.text.length;
    });
    this.#input.addEventListener('input', () => {
      // A browser would show the end of the new text.
      if (this.#isPastingAll) this.#goToStart();
      this.#textChanged();
      onEdit();
    });
    this.#input.addEventListener('scroll', () => this.#drawRows());
    new ResizeObserver(() => this.#drawRows()).observe(this.#input);
  }

  get text(): string {
    return this.#input.value;
  }

  set text(text: string) {
    if (text === this.text) return;
    this.#input.value = text;
    this.#goToStart();
    this.#textChanged();
  }

  /** `status` is what to say when there are no problems, and `shown` is the name of the file in the editor. */
  report(problems: readonly Problem[], status: string, shown?: string): void {
    const { length } = problems;
    const isHere = ({ file = shown }: Problem): boolean => file === shown;
    const inOrder = problems.toSorted(
      (a, b) => (a.file ?? '').localeCompare(b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
    );
    this.#status.textContent = length === 0 ? status : `${length} ${length === 1 ? 'problem' : 'problems'}`;
    this.#status.classList.toggle('bad', length > 0);
    this.#input.ariaInvalid = String(length > 0);
    this.#list.replaceChildren(
      ...inOrder.slice(0, MAX_LISTED).map((problem) => this.#itemFor(problem, isHere(problem))),
    );
    this.#unlisted.textContent =
      length > MAX_LISTED
        ? `The first ${MAX_LISTED} are listed, and ${length - MAX_LISTED} more are marked at their lines.`
        : '';
    this.#marked = new Set(problems.filter(isHere).map(({ line }) => line));
    this.#drawRows();
  }

  get #lineHeight(): number {
    return parseFloat(getComputedStyle(this.#input).lineHeight);
  }

  #itemFor(problem: Problem, isHere: boolean): HTMLElement {
    const { file, line, column = 1, path } = problem;
    const text = element(
      'span',
      '',
      inTermsOfThePage(problem),
      ...(path ? [' ', element('code', '', path)] : []),
    );
    if (line === undefined) return element('li', '', text);
    const link = element('button', '', isHere ? `Line ${line}` : `${file}, line ${line}`);
    link.addEventListener('click', () => {
      this.reveal?.(problem);
      this.#goTo(line, column);
    });
    return element('li', '', link, text);
  }

  #goToStart(): void {
    this.#input.setSelectionRange(0, 0);
    this.#input.scrollTo(0, 0);
  }

  #goTo(line: number, column: number): void {
    const input = this.#input;
    const lineStart = input.value.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    input.setSelectionRange(lineStart + column - 1, lineStart + column - 1);
    input.focus();
    input.scrollTop = (line - 0.5) * this.#lineHeight - input.clientHeight / 2;
  }

  #textChanged(): void {
    this.#lineCount = this.text.split('\n').length;
    this.#input.parentElement!.style.setProperty(
      '--digits',
      String(Math.max(2, `${this.#lineCount}`.length)),
    );
    this.#drawRows();
  }

  /** Only the rows in view are drawn, so a long text costs no more than a short one. */
  #drawRows(): void {
    const { scrollTop, clientHeight } = this.#input;
    const height = this.#lineHeight;
    const above = Math.max(0, Math.floor(scrollTop / height) - 1);
    const length = Math.min(this.#lineCount - above, Math.ceil(clientHeight / height) + 2);
    const rows = Array.from({ length }, (_, index) => this.#rowFor(above + index + 1));
    this.#rows.replaceChildren(...rows);
    this.#rows.style.translate = `0 ${above * height - scrollTop}px`;
  }

  #rowFor(line: number): HTMLElement {
    return element('div', this.#marked.has(line) ? 'marked' : '', element('span', '', String(line)));
  }
}
