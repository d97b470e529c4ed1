import { join } from 'node:path';
import ts from 'typescript';
import { repository } from '../../support/project.js';

test('the compiler accepts the right graphs and refuses the wrong ones', () => {
  const { config } = ts.readConfigFile(join(repository, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, repository);
  const program = ts.createProgram([join(__dirname, 'typed-graphs.ts')], { ...options, noEmit: true });
  const source = program.getSourceFiles().find(({ fileName }) => fileName.endsWith('/typed-graphs.ts'))!;
  const errors = ts.getPreEmitDiagnostics(program, source).map(({ start = 0, messageText }) => ({
    line: source.getLineAndCharacterOfPosition(start).line + 1,
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
  expect(errors).toEqual([]);
});
