/** The standard streams, apart from the process so that commands can be run in tests. */
export interface Terminal {
  /** `undefined` if standard input is a keyboard, where a command would seem to hang. */
  readonly input: AsyncIterable<Uint8Array> | undefined;
  out(text: string): void;
  error(text: string): void;
  /** Like `out`, but waits until the text is taken. Gives `false` if nobody reads any more. */
  send(bytes: Uint8Array): Promise<boolean>;
  /** Shows a line that gives way to whatever is shown next. Only there if a person is watching. */
  readonly status?: (text: string) => void;
}

export const EXIT = { success: 0, badInput: 1, badUsage: 2 } as const;
