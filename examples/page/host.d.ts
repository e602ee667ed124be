// What Vite and some browsers offer beyond TypeScript's own declarations.

declare module "*?raw" {
  const text: string;
  export default text;
}

interface Window {
  showSaveFilePicker?(options: { suggestedName: string }): Promise<FileSystemFileHandle>;
}
