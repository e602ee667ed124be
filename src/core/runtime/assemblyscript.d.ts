// What the build's AssemblyScript plugin gives for an import of a configuration.

declare module "assemblyscript:*" {
  /** The compiled module, in base64. */
  const binary: string;
  export default binary;
}
