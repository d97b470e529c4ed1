import { decodeXml, type Problem } from 'oxbind';
import {
  formatOf,
  inferMapping,
  jsonSchemaOf,
  readDocument,
  readMapping,
  typeScriptOf,
  write,
  xsdOf,
} from './binding.js';
import type { JsonShape, Mapping, Outcome, Output } from './binding.js';
import { element, find, listOptions } from './dom.js';
import { Editor } from './editor.js';
import { OutputPane } from './output-pane.js';
import { samples } from './samples.js';
import { Tabs } from './tabs.js';
import { loadHistory, saveHistory, withFiles, withNewFile, withoutShown, withShown } from './workspace.js';
import type { Workspace } from './workspace.js';

const TYPING_PAUSE_MS = 200;
const MOST_UNDOS = 10;

const schemaPicker = find<HTMLSelectElement>('#schema-file');
const schemaName = find<HTMLInputElement>('#schema-name');
const fileInput = find<HTMLInputElement>('#files');
const shapePicker = find<HTMLSelectElement>('#shape');
const schemaEditor = new Editor(
  find('#schema-pane'),
  () => typed(withShown(workspace, { text: schemaEditor.text })),
  showFile,
);
const documentEditor = new Editor(find('#document-pane'), () =>
  typed({ ...workspace, document: documentEditor.text }),
);
const tabs = new Tabs(find('[role=tablist]'), find('#output'), showOutput);
const outputPane = new OutputPane();

const restored = loadHistory() ?? [samples.XSD];
let earlier = restored.slice(0, -1);
let workspace = restored[restored.length - 1];
/** Reading a large schema is slow, so it is read again only when it has changed. */
let given: { readonly schemas: Workspace['schemas']; readonly outcome: Outcome<Mapping> } | undefined;
let mapping: Mapping | undefined;
let read: Outcome<unknown> = { problems: [] };
let typingTimer: number | undefined;

for (const [name, sample] of Object.entries(samples)) {
  const button = element('button', '', name);
  button.addEventListener('click', () => replace(sample));
  find('#samples').append(button);
}
find('#undo').addEventListener('click', () => show(earlier.pop() ?? workspace));
find('#new').addEventListener('click', () => show(withNewFile(workspace)));
find('#remove').addEventListener('click', () => replace(withoutShown(workspace)));
find('#open').addEventListener('click', () => fileInput.click());
fileInput.addEventListener('change', () => void openFiles());
schemaPicker.addEventListener('change', () => show({ ...workspace, shown: schemaPicker.selectedIndex }));
schemaName.addEventListener('change', () => show(withShown(workspace, { name: schemaName.value })));
shapePicker.addEventListener('change', check);
addEventListener('beforeunload', (event) => {
  if (!saveHistory([...earlier, workspace])) event.preventDefault();
});
show(workspace);

/** For a change that drops text, which Undo then brings back unless it was a sample. */
function replace(next: Workspace): void {
  const isSample = Object.values(samples).some(
    (sample) => JSON.stringify(sample) === JSON.stringify(workspace),
  );
  if (!isSample) earlier = [...earlier, workspace].slice(-MOST_UNDOS);
  show(next);
}

function show(next: Workspace): void {
  const { schemas, shown, document } = (workspace = next);
  schemaEditor.text = schemas[shown].text;
  documentEditor.text = document;
  schemaName.value = schemas[shown].name;
  listOptions(
    schemaPicker,
    schemas.map(({ name }) => name),
    shown,
  );
  schemaPicker.hidden = schemas.length < 2;
  find('#undo').hidden = earlier.length === 0;
  check();
}

function showFile({ file }: Problem): void {
  const shown = workspace.schemas.findIndex(({ name }) => name === file);
  if (shown >= 0 && shown !== workspace.shown) show({ ...workspace, shown });
}

function typed(next: Workspace): void {
  workspace = next;
  clearTimeout(typingTimer);
  typingTimer = setTimeout(check, TYPING_PAUSE_MS);
}

async function openFiles(): Promise<void> {
  const files = [...(fileInput.files ?? [])];
  const opened = await Promise.all(
    files.map(async (file) => ({ name: file.name, text: decodeXml(await file.arrayBuffer()) })),
  );
  fileInput.value = '';
  if (opened.length > 0) replace(withFiles(workspace, opened));
}

function check(): void {
  const { schemas, shown, document } = workspace;
  // A phone may drop a page in the background without any event.
  saveHistory([...earlier, workspace]);
  if (given?.schemas !== schemas) given = { schemas, outcome: readMapping(schemas) };
  const isBlank = schemas.every(({ text }) => text.trim() === '');
  const inferred = isBlank ? inferMapping(document) : undefined;
  mapping = (inferred ?? given.outcome).value;
  read = mapping ? readDocument(mapping, document, shape()) : { problems: inferred?.problems ?? [] };

  const format = formatOf(document).toUpperCase();
  const schemaStatus = !mapping
    ? 'Empty'
    : isBlank
      ? 'Inferred from the document'
      : `Valid ${mapping.source}`;
  schemaEditor.report(given.outcome.problems, schemaStatus, schemas[shown].name);
  documentEditor.report(read.problems, read.value === undefined ? 'Not checked' : `Valid ${format}`);
  find('#converted').textContent = format === 'XML' ? 'JSON' : 'XML';
  showOutput();
}

function shape(): JsonShape {
  return shapePicker.value as JsonShape;
}

function showOutput(): void {
  outputPane.show(selectedOutput());
}

function selectedOutput(): Output {
  if (!mapping) {
    return { note: 'There is nothing to show without a valid schema, or an XML document to infer one from.' };
  }
  if (tabs.selected === 'typescript') return typeScriptOf(mapping);
  if (tabs.selected === 'xsd') return xsdOf(mapping);
  if (tabs.selected === 'json-schema') return jsonSchemaOf(mapping, shape());
  return write(mapping, read, formatOf(workspace.document) === 'xml' ? 'json' : 'xml', shape());
}
