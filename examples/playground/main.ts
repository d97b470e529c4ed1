import { formatOf, jsonSchemaOf, readDocument, readMapping, typeScriptOf, write } from './binding.js';
import type { Format, Mapping, Outcome, Output } from './binding.js';
import { element, find } from './dom.js';
import { Editor } from './editor.js';
import { highlight, type Language } from './highlight.js';
import { samples, type Sample } from './samples.js';
import { Tabs } from './tabs.js';

const TYPING_PAUSE_MS = 200;

const schemaEditor = new Editor(find('#schema-pane'), afterPause(schemaChanged));
const documentEditor = new Editor(find('#document-pane'), afterPause(documentChanged));
const tabs = new Tabs(find('[role=tablist]'), find('#output'), showOutput);

let mapping: Mapping | undefined;
let read: Outcome<unknown> = { problems: [] };
let targetFormat: Format = 'json';

for (const sample of samples) {
  const button = element('button', '', sample.name);
  button.addEventListener('click', () => load(sample));
  find('#samples').append(button);
}
load(samples[0]);

function load(sample: Sample): void {
  schemaEditor.text = sample.schema;
  documentEditor.text = sample.document;
  schemaChanged();
}

function schemaChanged(): void {
  const { value, problems } = readMapping(schemaEditor.text);
  mapping = value;
  schemaEditor.report(problems, value ? `Valid ${value.xsd ? 'XSD' : 'oxm.xml'}` : 'Empty');
  documentChanged();
}

function documentChanged(): void {
  const { text } = documentEditor;
  const format = formatOf(text);
  read = mapping ? readDocument(mapping, text) : { problems: [] };
  targetFormat = format === 'xml' ? 'json' : 'xml';
  const status = read.value === undefined ? 'Not checked' : `Valid ${format.toUpperCase()}`;
  documentEditor.report(read.problems, status);
  find('#converted').textContent = targetFormat.toUpperCase();
  showOutput();
}

function showOutput(): void {
  const [{ text = '', note = '' }, language] = selectedOutput();
  find('#note').textContent = note;
  find('#code').replaceChildren(highlight(text, language));
}

function selectedOutput(): [Output, Language] {
  if (!mapping) return [{ note: 'There is nothing to show without a valid XSD or oxm.xml.' }, 'json'];
  if (tabs.selected === 'typescript') return [typeScriptOf(mapping), 'typescript'];
  if (tabs.selected === 'json-schema') return [jsonSchemaOf(mapping), 'json'];
  return [write(mapping, read, targetFormat), targetFormat];
}

function afterPause(action: () => void): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, TYPING_PAUSE_MS);
  };
}
