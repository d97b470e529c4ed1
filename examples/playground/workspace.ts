// What the user has pasted. It is kept for as long as the browser's tab lives, so a reload loses nothing.

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

export interface Workspace {
  /** There is at least one. */
  readonly schemas: readonly TextFile[];
  /** The index of the schema that its editor shows. */
  readonly shown: number;
  readonly document: string;
}

/** The workspace, after those that Undo leads back to. */
export type History = readonly Workspace[];

const KEY = 'oxbind-playground';

export function loadHistory(): History | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as History | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Gives `false` if the browser refuses, as it does for texts of several megabytes. */
export function saveHistory(history: History): boolean {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(history));
    return true;
  } catch {
    return false;
  }
}

export function withShown(workspace: Workspace, change: Partial<TextFile>): Workspace {
  const { schemas, shown } = workspace;
  return { ...workspace, schemas: schemas.with(shown, { ...schemas[shown], ...change }) };
}

/** The files take the place of blank ones, and of those with the same names. */
export function withFiles(workspace: Workspace, files: readonly TextFile[]): Workspace {
  const kept = workspace.schemas.filter(
    ({ name, text }) => text.trim() && files.every((file) => file.name !== name),
  );
  return { ...workspace, schemas: [...kept, ...files], shown: kept.length };
}

export function withNewFile(workspace: Workspace): Workspace {
  const { schemas } = workspace;
  let number = schemas.length + 1;
  while (schemas.some(({ name }) => name === `schema${number}.xsd`)) number++;
  return {
    ...workspace,
    schemas: [...schemas, { name: `schema${number}.xsd`, text: '' }],
    shown: schemas.length,
  };
}

export function withoutShown(workspace: Workspace): Workspace {
  const schemas = workspace.schemas.toSpliced(workspace.shown, 1);
  return {
    ...workspace,
    schemas: schemas.length > 0 ? schemas : [{ name: 'schema.xsd', text: '' }],
    shown: 0,
  };
}
