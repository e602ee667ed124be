// Checks and decodes base64, with what every host has.

/** The text without white space, or `undefined` if XSD refuses it. The bits that padding leaves over must be zero. */
export function canonicalBase64(text: string): string | undefined {
  const form = text.replace(/[ \t\r\n]+/g, "");
  return form.length % 4 === 0 && /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/.test(form) ? form : undefined;
}

/** Throws if the text is not base64. White space is ignored. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
