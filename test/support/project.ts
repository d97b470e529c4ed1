import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

export const repository = resolve(__dirname, '../..');
export const shared = resolve(repository, '../shared');
export const hasShared = fs.existsSync(join(shared, 'corpus'));
export const hasXmllint = !spawnSync('xmllint', ['--version']).error;

/** A user's project in a temporary folder, with the built oxbind and our dev dependencies installed. */
export class Project {
  readonly folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'oxbind-')));

  constructor(files = {}) {
    const modules = join(repository, 'node_modules');
    fs.mkdirSync(this.path('node_modules'));
    for (const name of fs.readdirSync(modules)) {
      fs.symlinkSync(join(modules, name), this.path(`node_modules/${name}`));
    }
    fs.symlinkSync(repository, this.path('node_modules/oxbind'));
    this.write({ 'package.json': '{ "type": "module" }', ...files });
  }

  path(name) {
    return join(this.folder, name);
  }

  write(files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  /** Compiles strictly, beside the sources, and gives the errors. */
  compile(names: string[], options: ts.CompilerOptions = {}) {
    const program = ts.createProgram(
      names.map((name) => this.path(name)),
      {
        strict: true,
        skipLibCheck: true,
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.NodeNext,
        types: ['node'],
        typeRoots: [this.path('node_modules/@types')],
        ...options,
      },
    );
    const diagnostics = ts.getPreEmitDiagnostics(program);
    program.emit();
    return diagnostics.map(({ file, start = 0, messageText }) => ({
      file: file?.fileName.slice(this.folder.length + 1),
      line: file ? file.getLineAndCharacterOfPosition(start).line + 1 : 0,
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    }));
  }

  /** Runs Node, and gives what it printed. A failure throws. */
  node(args: string[], cwd = '.') {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.path(cwd),
      encoding: 'utf8',
      timeout: 120_000,
    });
    if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}${stdout}`);
    return stdout;
  }

  remove() {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Compiles a file of type assertions against the built package. Jest itself never checks types. */
export function typeErrorsOf(fixture: string, options: ts.CompilerOptions = {}) {
  const project = new Project({ 'fixture.ts': fs.readFileSync(fixture) });
  try {
    return project.compile(['fixture.ts'], { noEmit: true, types: [], lib: ['lib.es2022.d.ts'], ...options });
  } finally {
    project.remove();
  }
}
