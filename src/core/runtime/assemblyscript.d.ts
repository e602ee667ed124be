// What the build's AssemblyScript plugin gives for an import of a configuration.

declare module "assemblyscript:*" {
  /** The compiled module, in base64; or in the command, as read from its file. */
  const binary: string | Uint8Array<ArrayBuffer>;
  export default binary;
}
