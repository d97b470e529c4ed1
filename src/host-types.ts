// Our declarations need this library, whatever the target of the program that uses them.
/// <reference lib="es2022" preserve="true" />

// Types of the platform that our declarations mention. These merge with the real ones of the DOM library or
// @types/node, and stand in for them in a program that has neither.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars */
declare global {
  interface AbortSignal {}
  interface ReadableStream<R> {}
  interface URL {}
}

export {};
