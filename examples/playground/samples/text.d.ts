// The build loads these files as text.
declare module '*.xsd' {
  const text: string;
  export default text;
}

declare module '*.xml' {
  const text: string;
  export default text;
}
