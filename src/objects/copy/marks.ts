import { ensureMarks, MARKS, marksOf, type Marks, type Spelling } from '../../model/marks.js';

/** Marks that share nothing with these. `copyOf` finds the copy of a value, since a spelling holds for one value. */
export function copyMarks(marks: Marks, copyOf: (value: unknown) => unknown): Marks {
  const copy = { ...marks };
  if (marks.namespaces) copy.namespaces = new Map(marks.namespaces);
  if (marks.spellings) {
    const respell = ([key, spelling]: [string, Spelling]): [string, Spelling] => [
      key,
      { ...spelling, value: copyOf(spelling.value) },
    ];
    copy.spellings = new Map([...marks.spellings].map(respell));
  }
  return copy;
}

export function replaceMarks(object: object, marks: Marks | undefined): void {
  if (marksOf(object)) Reflect.deleteProperty(object, MARKS);
  if (marks) Object.assign(ensureMarks(object), marks);
}

/** The marks of two objects together, with the left one's prevailing. */
export function mergeMarks(
  left: object,
  right: object,
  nil: boolean,
  copyOf: (value: unknown) => unknown,
): Marks {
  const [first = {}, second = {}] = [marksOf(left), marksOf(right)];
  const marks: Marks = { ...second, ...first, elementName: first.elementName ?? second.elementName, nil };
  if (first.namespaces ?? second.namespaces) {
    marks.namespaces = new Map([...(second.namespaces ?? []), ...(first.namespaces ?? [])]);
  }
  if (first.spellings ?? second.spellings) {
    marks.spellings = new Map([...(second.spellings ?? []), ...(first.spellings ?? [])]);
  }
  return copyMarks(marks, copyOf);
}
