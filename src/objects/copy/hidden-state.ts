import { hiddenStateOf, type HiddenState, type RememberedType } from '../../model/instances/hidden-state.js';

/**
 * A deep copy of hidden state. A remembered xsi:type belongs to one value, so it moves to the copy that `copyOf` gives
 * for that value.
 */
export function copyHiddenState(hidden: HiddenState, copyOf: (value: unknown) => unknown): HiddenState {
  const copy = { ...hidden };
  if (hidden.namespaces) copy.namespaces = new Map(hidden.namespaces);
  if (hidden.rememberedTypes) {
    const copyEntry = ([key, remembered]: [string, RememberedType]): [string, RememberedType] => [
      key,
      { ...remembered, value: copyOf(remembered.value) },
    ];
    copy.rememberedTypes = new Map([...hidden.rememberedTypes].map(copyEntry));
  }
  return copy;
}

/** The hidden state of two objects together, with the left one's prevailing. */
export function mergeHiddenState(
  left: object,
  right: object,
  nil: boolean,
  copyOf: (value: unknown) => unknown,
): HiddenState {
  const [first = {}, second = {}] = [hiddenStateOf(left), hiddenStateOf(right)];
  const hidden: HiddenState = {
    ...second,
    ...first,
    elementName: first.elementName ?? second.elementName,
    nil,
  };
  if (first.namespaces ?? second.namespaces) {
    hidden.namespaces = new Map([...(second.namespaces ?? []), ...(first.namespaces ?? [])]);
  }
  if (first.rememberedTypes ?? second.rememberedTypes) {
    hidden.rememberedTypes = new Map([...(second.rememberedTypes ?? []), ...(first.rememberedTypes ?? [])]);
  }
  return copyHiddenState(hidden, copyOf);
}
