/** The tabs over one panel. The arrow keys, Home and End move between them. */
export class Tabs {
  readonly #tabs: HTMLElement[];

  constructor(
    list: HTMLElement,
    private readonly panel: HTMLElement,
    private readonly onSelect: () => void,
  ) {
    this.#tabs = [...list.querySelectorAll<HTMLElement>('[role=tab]')];
    this.#tabs.forEach((tab, index) => {
      tab.addEventListener('click', () => this.#select(tab));
      tab.addEventListener('keydown', (event) => this.#move(event, index));
    });
  }

  /** The id of the selected tab. */
  get selected(): string {
    return this.#tabs.find((tab) => tab.ariaSelected === 'true')!.id;
  }

  #move(event: KeyboardEvent, index: number): void {
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.#select(this.#tabs.at(target % this.#tabs.length)!);
  }

  #select(selected: HTMLElement): void {
    for (const tab of this.#tabs) {
      tab.ariaSelected = String(tab === selected);
      tab.tabIndex = tab === selected ? 0 : -1;
    }
    selected.focus();
    this.panel.setAttribute('aria-labelledby', selected.id);
    this.panel.scrollTo(0, 0);
    this.onSelect();
  }
}
