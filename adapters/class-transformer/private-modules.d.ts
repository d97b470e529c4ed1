declare module 'class-transformer/cjs/storage.js' {
  export const defaultMetadataStorage: object;
}

declare module 'class-transformer/cjs/TransformOperationExecutor.js' {
  export const TransformOperationExecutor: { readonly prototype: import('./executor.js').Executor };
}
