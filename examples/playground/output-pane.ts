import { strToU8, zipSync } from 'fflate';
import type { Output } from './binding.js';
import { element, find, listOptions } from './dom.js';
import { highlight, type Language } from './highlight.js';
import type { TextFile } from './workspace.js';

const LANGUAGES: Readonly<Record<string, Language>> = { ts: 'typescript', json: 'json' };

/** Shows one file of an output. Copy takes that file, and Download takes them all. */
export class OutputPane {
  readonly #picker = find<HTMLSelectElement>('#output-file');
  readonly #copy = find<HTMLButtonElement>('#copy');
  readonly #download = find<HTMLButtonElement>('#download');
  #files: readonly TextFile[] = [];

  constructor() {
    this.#picker.addEventListener('change', () => this.#showFile());
    this.#copy.addEventListener('click', () => void this.#copyFile());
    this.#download.addEventListener('click', () => this.#downloadFiles());
  }

  show({ files = [], note = '' }: Output): void {
    const names = files.map(({ name }) => name);
    this.#files = files;
    listOptions(this.#picker, names, Math.max(0, names.indexOf(this.#picker.value)));
    this.#picker.hidden = files.length < 2;
    this.#copy.disabled = this.#download.disabled = files.length === 0;
    find('#note').textContent = note;
    this.#showFile();
  }

  get #shown(): TextFile {
    return this.#files[this.#picker.selectedIndex] ?? { name: '', text: '' };
  }

  #showFile(): void {
    const { name, text } = this.#shown;
    find('#code').replaceChildren(highlight(text, LANGUAGES[name.replace(/.*\./, '')] ?? 'xml'));
    this.#copy.textContent = 'Copy';
  }

  async #copyFile(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.#shown.text);
      this.#copy.textContent = 'Copied';
    } catch {
      // A page that is served without TLS has no clipboard, so the user copies the selection.
      getSelection()?.selectAllChildren(find('#code'));
      this.#copy.textContent = 'Selected';
    }
  }

  /** Several files come as one archive, since they import each other by name. */
  #downloadFiles(): void {
    const entries = this.#files.map(({ name, text }) => [name, strToU8(text)] as const);
    const [name, bytes] =
      entries.length === 1 ? entries[0] : ['generated.zip', zipSync(Object.fromEntries(entries))];
    const link = element('a', '');
    link.download = name;
    link.href = URL.createObjectURL(new Blob([Uint8Array.from(bytes)]));
    link.click();
    URL.revokeObjectURL(link.href);
  }
}
