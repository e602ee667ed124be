// What the build's AssemblyScript plugin gives for an import of a binary by its name.

declare module "assemblyscript:*" {
  /** The compiled module, as `embedding.ts` spells it; or in the command, as read from its file. */
  const binary: string | Uint8Array<ArrayBuffer>;
  export default binary;
}
