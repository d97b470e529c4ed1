// The adapters in a browser bundle, whose `oxbind` has a smaller `marshal` and does not load reflect-metadata.
import { buildSync } from 'esbuild';
import { Project } from '../support/project.js';

function runBundled(source: string) {
  const project = new Project({ 'main.js': source });
  try {
    const [entry, outfile] = [project.path('main.js'), project.path('bundle.js')];
    // The package is linked, and is to be seen as installed.
    buildSync({
      entryPoints: [entry],
      outfile,
      bundle: true,
      platform: 'browser',
      format: 'esm',
      preserveSymlinks: true,
    });
    return project.node(['bundle.js']).trim();
  } finally {
    project.remove();
  }
}

test('writeBody and toTree validate', () => {
  const output = runBundled(`
    import { annotate, XmlElement, XmlRootElement } from 'oxbind';
    import { toTree } from 'oxbind/fast-xml-parser';
    import { writeBody } from 'oxbind/fetch';
    class Note {}
    const properties = { text: XmlElement({ type: String, required: true }) };
    annotate(Note, { class: XmlRootElement({ name: 'note' }), properties });
    for (const write of [writeBody, toTree]) {
      try { write(new Note(), { validate: true }); } catch ({ code }) { console.log(code); }
    }`);
  expect(output).toBe('VALIDATION_FAILED\nVALIDATION_FAILED');
});

test('the class-transformer helper refuses a bundle whose decorators it cannot see', () => {
  const output = runBundled(`
    import { ClassTransformerAnnotationHelper } from 'oxbind/class-transformer';
    try { new ClassTransformerAnnotationHelper(); } catch ({ message }) { console.log(message); }`);
  expect(output).toContain('pass it as the option storage');
});

test('the class-transformer helper loads reflect-metadata', () => {
  const output = runBundled(`
    import { Expose } from 'class-transformer';
    import { defaultMetadataStorage as storage } from 'class-transformer/esm5/storage.js';
    import { createContext } from 'oxbind';
    import { ClassTransformerAnnotationHelper } from 'oxbind/class-transformer';
    class Note { text = 'a'; }
    Expose({ name: 'body' })(Note.prototype, 'text');
    const context = createContext([Note], { annotationHelper: new ClassTransformerAnnotationHelper({ storage }) });
    console.log(context.createMarshaller({ fragment: true }).marshal(new Note()));`);
  expect(output).toBe('<note><body>a</body></note>');
});
